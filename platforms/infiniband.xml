<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- A cluster of today: an HDR InfiniBand fat tree.
     It stands for a kind of machine, not for one: no figure is "published".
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
    <prop id="smpi/os" value="0:0.2e-6:0"/>
    <prop id="smpi/ois" value="0:0.2e-6:0"/>
    <prop id="smpi/or" value="0:0.2e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- estimated: 256 nodes (radical) of 64 cores, 200 times as fast as the Pentium 166
         estimated: 16 leaf switches of 16 nodes, and 8 spines: half the full bisection
         estimated: bw and lat, for 1.3 us one way in all between leaves (likely range 1.2 to 2 us)
         estimated: loopback_bw and loopback_lat, for 0.25 us one way in all -->
    <cluster id="infiniband" prefix="node-" suffix="" radical="0-255" core="64" speed="20Gf"
             topology="FAT_TREE" topo_parameters="2;16,16;1,8;1,1"
             bw="24GBps" lat="0.225us" sharing_policy="SPLITDUPLEX"
             loopback_bw="12GBps" loopback_lat="0.05us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="256 nodes of 64 cores on an InfiniBand fat tree"/>
      <prop id="parpath/grows" value="no"/>
      <!-- estimated: a look at a queue in shared memory -->
      <prop id="parpath/price/poll" value="100"/>
      <!-- estimated: 60 ns for a line to move, and two such moves a level of a barrier -->
      <prop id="parpath/price/lock" value="400"/>
      <prop id="parpath/price/barrier" value="2400"/>
      <prop id="parpath/price/line_move" value="1200"/>
      <!-- estimated: processor time at each end of a message within a node -->
      <prop id="parpath/same-host/overhead" value="0:0.1e-6:0"/>
    </cluster>
  </zone>
</platform>
