<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- The DAS-4 cluster at the Vrije Universiteit, where Joshi studied. His report names no machine.
     "published" figures are from the DAS project's own description.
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
    <!-- estimated: processor time at each end of a message -->
    <prop id="smpi/os" value="0:0.3e-6:0"/>
    <prop id="smpi/ois" value="0:0.3e-6:0"/>
    <prop id="smpi/or" value="0:0.3e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- published: 74 nodes (radical) of two quad-core 2.4 GHz Xeons (core), on InfiniBand
         estimated: speed, 65 times the Pentium 166's (likely range 50 to 80)
         estimated: bw and lat, QDR, for 1.5 us one way in all (likely range 1.3 to 2 us)
         estimated: loopback_bw and loopback_lat, for 0.6 us one way in all -->
    <cluster id="das4" prefix="node-" suffix="" radical="0-73" core="8" speed="6500Mf"
             bw="3200MBps" lat="0.45us" sharing_policy="SPLITDUPLEX"
             loopback_bw="4000MBps" loopback_lat="0.2us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="74 nodes of 8 Xeon cores on InfiniBand"/>
      <prop id="parpath/grows" value="yes"/>
      <!-- estimated: a look at a queue in shared memory -->
      <prop id="parpath/price/poll" value="100"/>
      <!-- estimated: 60 ns for a line to move, and two such moves a level of a barrier -->
      <prop id="parpath/price/lock" value="60"/>
      <prop id="parpath/price/barrier" value="780"/>
      <prop id="parpath/price/line_move" value="390"/>
      <!-- estimated: processor time at each end of a message within a node -->
      <prop id="parpath/same-host/overhead" value="0:0.2e-6:0"/>
    </cluster>
  </zone>
</platform>
