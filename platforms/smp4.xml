<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- The four-way server that Phipps calls smp4, without the other users who slowed his runs.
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
    <!-- estimated: processor time at each end of a message -->
    <prop id="smpi/os" value="0:1e-6:0"/>
    <prop id="smpi/ois" value="0:1e-6:0"/>
    <prop id="smpi/or" value="0:1e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- published: one box (radical) of four 2.8 GHz Xeons (core)
         estimated: speed, 18 times the Pentium 166's
         estimated: loopback_bw and loopback_lat, for 3 us one way in all (likely range 1 to 5 us)
         estimated: bw and lat, gigabit Ethernet, used only when the platform grows -->
    <cluster id="smp4" prefix="box-" suffix="" radical="0-0" core="4" speed="1800Mf"
             bw="70MBps" lat="39us" sharing_policy="SPLITDUPLEX"
             loopback_bw="400MBps" loopback_lat="1us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="one SMP of 4 Xeon processors"/>
      <prop id="parpath/grows" value="yes"/>
      <!-- estimated: a look at a queue in shared memory -->
      <prop id="parpath/price/poll" value="100"/>
      <!-- estimated: 150 ns for a line to cross the front-side bus, and two such moves a level of a barrier -->
      <prop id="parpath/price/lock" value="80"/>
      <prop id="parpath/price/barrier" value="540"/>
      <prop id="parpath/price/line_move" value="270"/>
    </cluster>
  </zone>
</platform>
