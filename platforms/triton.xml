<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- The Triton cluster of Medrano and Church (2012).
     "published" figures are from that report.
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
    <prop id="smpi/os" value="0:0.5e-6:0"/>
    <prop id="smpi/ois" value="0:0.5e-6:0"/>
    <prop id="smpi/or" value="0:0.5e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- published: 256 nodes (radical) of two quad-core 2.4 GHz Nehalems (core)
         estimated: speed, 65 times the Pentium 166's (likely range 50 to 80)
         estimated: bw and lat, Myri-10G, for 2.4 us one way in all (likely range 2 to 3 us)
         estimated: loopback_bw and loopback_lat, for 0.6 us one way in all -->
    <cluster id="triton" prefix="node-" suffix="" radical="0-255" core="8" speed="6500Mf"
             bw="1200MBps" lat="0.7us" sharing_policy="SPLITDUPLEX"
             loopback_bw="4000MBps" loopback_lat="0.2us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="256 nodes of 8 Nehalem cores on Myrinet"/>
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
