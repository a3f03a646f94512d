<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- A SunFire 6800 server, where MPI passes messages through shared memory.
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
    <!-- estimated: processor time at each end of a message -->
    <prop id="smpi/os" value="0:1e-6:0"/>
    <prop id="smpi/ois" value="0:1e-6:0"/>
    <prop id="smpi/or" value="0:1e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- published: one box (radical) of 20 UltraSPARC III processors at 750 MHz (core)
         estimated: speed, 7 times the Pentium 166's by SPECint
         estimated: loopback_bw for each pair of ranks; the shared 9.6 GB/s bus is not modelled
         estimated: loopback_lat, for 3 us one way in all (likely range 2 to 5 us)
         estimated: bw and lat, used only when the platform grows to several boxes; they give the
                    5 us and 660 MB/s that were measured over Sun Fire Link on other machines -->
    <cluster id="sunfire" prefix="box-" suffix="" radical="0-0" core="20" speed="700Mf"
             bw="660MBps" lat="1.5us" sharing_policy="SPLITDUPLEX"
             loopback_bw="700MBps" loopback_lat="1us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="one SMP of 20 UltraSPARC III processors"/>
      <prop id="parpath/grows" value="yes"/>
      <!-- estimated: a look at a queue in shared memory -->
      <prop id="parpath/price/poll" value="100"/>
      <!-- estimated: 240 ns for a line to move, and two such moves a level of a barrier -->
      <prop id="parpath/price/lock" value="60"/>
      <prop id="parpath/price/barrier" value="340"/>
      <prop id="parpath/price/line_move" value="170"/>
    </cluster>
  </zone>
</platform>
