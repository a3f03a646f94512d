<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- The Beowulf cluster that Phipps calls bw16.
     "published" figures are from section 4.2.1 of Phipps (2004).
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
    <!-- published: 16 machines (radical) with a 1.7 GHz Xeon, and a network of their own
         estimated: one processor each, and speed, 11 times the Pentium 166's
         estimated: the network is not named; this is switched fast Ethernet, with its bw
         estimated: lat, crossed twice, for 110 us one way in all (likely range 80 to 130 us) -->
    <cluster id="beowulf16" prefix="node-" suffix="" radical="0-15" speed="1100Mf"
             bw="11MBps" lat="40us" sharing_policy="SPLITDUPLEX">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="16 Xeon nodes, taken to be on fast Ethernet"/>
      <prop id="parpath/grows" value="yes"/>
      <!-- estimated: one system call that finds no message -->
      <prop id="parpath/price/poll" value="1000"/>
    </cluster>
  </zone>
</platform>
