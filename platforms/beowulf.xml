<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- A Beowulf cluster of dual Xeon nodes on a Cisco 6509 gigabit switch.
     "published" figures are from section 4.1 of Lanthier, Nussbaum and Sack (2003).
     "estimated" ones are from similar machines or by judgement: see docs/platforms.md. -->
<!-- Under stock smpirun, this file makes computing take no time: see docs/platforms.md. -->
<platform version="4.1">
  <config>
    <!-- What an asynchronous program needs of SMPI; docs/platforms.md gives the reasons. -->
    <prop id="smpi/simulate-computation" value="no"/>
    <prop id="smpi/async-small-thresh" value="65536"/>
    <prop id="smpi/send-is-detached-thresh" value="65536"/>
    <prop id="smpi/test" value="0"/>
    <prop id="smpi/iprobe" value="0"/>
    <prop id="smpi/grow-injected-times" value="no"/>
    <!-- The links below mean what they say, at every message size. -->
    <prop id="smpi/lat-factor" value="0:1"/>
    <prop id="smpi/bw-factor" value="0:1"/>
    <prop id="network/crosstraffic" value="no"/>
    <!-- For other programs under smpirun; parpath builds its collectives from messages. -->
    <prop id="smpi/coll-selector" value="ompi"/>
    <!-- estimated: processor time at each end of a message over TCP -->
    <prop id="smpi/os" value="0:15e-6:0"/>
    <prop id="smpi/ois" value="0:15e-6:0"/>
    <prop id="smpi/or" value="0:15e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- published: 32 nodes (radical) of two 1.8 GHz Xeons (core), gigabit links, one switch
         estimated: speed, 12 times the Pentium 166's by SPECint
         estimated: bw, what TCP got out of gigabit cards of the time
         estimated: lat, crossed twice, for 80 us one way in all (likely range 50 to 130 us)
         estimated: loopback_bw and loopback_lat, shared memory between a node's two processors
         estimated: the switch is no bottleneck, so there is no backbone -->
    <cluster id="beowulf" prefix="node-" suffix="" radical="0-31" core="2" speed="1200Mf"
             bw="70MBps" lat="25us" sharing_policy="SPLITDUPLEX"
             loopback_bw="400MBps" loopback_lat="1us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="32 dual Xeon nodes, gigabit Ethernet"/>
      <prop id="parpath/grows" value="yes"/>
      <!-- estimated: processor time at each end of a message through shared memory -->
      <prop id="parpath/same-host/overhead" value="0:1e-6:0"/>
      <!-- estimated: one system call that finds no message -->
      <prop id="parpath/price/poll" value="1000"/>
      <!-- estimated: 150 ns for a line to cross the front-side bus, and two such moves a level of a barrier -->
      <prop id="parpath/price/lock" value="80"/>
      <prop id="parpath/price/barrier" value="360"/>
      <prop id="parpath/price/line_move" value="180"/>
    </cluster>
  </zone>
</platform>
