<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- A network of Pentium workstations on a fast-Ethernet cross-bar: the paper's "ASP".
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
    <prop id="smpi/os" value="0:80e-6:0"/>
    <prop id="smpi/ois" value="0:80e-6:0"/>
    <prop id="smpi/or" value="0:80e-6:0"/>
  </config>

  <zone id="world" routing="Full">
    <!-- published: 16 nodes (radical) of one 166 MHz Pentium (core), 100 Mbit links, a cross-bar
         estimated: speed, at 0.6 operations a cycle
         estimated: bw, what TCP got out of fast Ethernet
         estimated: lat, crossed twice, for 200 us one way in all (likely range 120 to 400 us) -->
    <cluster id="now" prefix="node-" suffix="" radical="0-15" core="1" speed="100Mf"
             bw="9MBps" lat="20us" sharing_policy="SPLITDUPLEX">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="16 Pentium 166 workstations, 100 Mbit cross-bar"/>
      <prop id="parpath/grows" value="yes"/>
      <!-- estimated: one system call that finds no message -->
      <prop id="parpath/price/poll" value="1000"/>
    </cluster>
  </zone>
</platform>
