<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- The Alliant FX/80 of Bertsekas, Guerriero and Musmanno (1996), for the shared style. It is older
     than MPI, so what it says of messages is an analogy.
     "published" figures are from section 4 of that paper.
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
    <!-- estimated: processor time at each end of a message, 700 operations as on the SunFire -->
    <prop id="smpi/os" value="0:230e-6:0"/>
    <prop id="smpi/ois" value="0:230e-6:0"/>
    <prop id="smpi/or" value="0:230e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- published: one box (radical) of 8 processors (core)
         estimated: speed, 0.03 times the Pentium 166's (likely range 0.02 to 0.04)
         estimated: loopback_bw and loopback_lat, a copy through the shared cache
         estimated: bw and lat, 10 Mbit Ethernet, used only when the platform grows -->
    <cluster id="alliant" prefix="box-" suffix="" radical="0-0" core="8" speed="3Mf"
             bw="1MBps" lat="500us" sharing_policy="SPLITDUPLEX"
             loopback_bw="10MBps" loopback_lat="10us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="an Alliant FX/80: 8 processors on one shared cache"/>
      <prop id="parpath/grows" value="yes"/>
      <!-- estimated: a look at a queue in shared memory -->
      <prop id="parpath/price/poll" value="100"/>
      <!-- estimated: the usual lock and barrier. The processors share their cache, so no line moves -->
      <prop id="parpath/price/lock" value="60"/>
      <prop id="parpath/price/barrier" value="120"/>
      <prop id="parpath/price/line_move" value="0"/>
    </cluster>
  </zone>
</platform>
