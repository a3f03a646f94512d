<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- Rented machines that speak TCP over Ethernet.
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
    <!-- estimated: processor time at each end of a message over TCP -->
    <prop id="smpi/os" value="0:5e-6:0"/>
    <prop id="smpi/ois" value="0:5e-6:0"/>
    <prop id="smpi/or" value="0:5e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- estimated: 64 nodes (radical) of 16 cores, 200 times as fast as the Pentium 166
         estimated: bw, what one flow gets (likely range 0.6 to 1.2 GB/s)
         estimated: lat, crossed twice, for 40 us one way in all (likely range 25 to 60 us)
         estimated: loopback_bw and loopback_lat, for 0.25 us one way in all -->
    <cluster id="cloud" prefix="node-" suffix="" radical="0-63" core="16" speed="20Gf"
             bw="900MBps" lat="15us" sharing_policy="SPLITDUPLEX"
             loopback_bw="12GBps" loopback_lat="0.05us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="64 rented nodes of 16 cores, TCP over Ethernet"/>
      <prop id="parpath/grows" value="yes"/>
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
