<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- Under stock smpirun, this file makes computing take no time: see docs/platforms.md. -->
<!-- measured: the latency between nodes, in osu.2nodes.txt -->
<!-- measured: the bandwidth between nodes, in osu.2nodes.txt -->
<!-- estimated: messages within a node take 0.3 us and move at 10 GB/s (likely range 0.15 to 0.5 us) -->
<!-- estimated: the bandwidth within a node, from its latency -->
<!-- estimated: a node has one network card, on which a message takes the time of 128 more bytes -->
<!-- estimated: the processors are today's, at 20 operations a nanosecond with the default prices -->
<!-- estimated: a full node gives a core 3 GB/s of memory, and doubles the cost of a message within it -->
<!-- estimated: a message of over 64 KiB waits for its receive, and the switch is never the bottleneck -->
<platform version="4.1">
  <config>
    <prop id="network/model" value="SMPI"/>
    <prop id="smpi/simulate-computation" value="no"/>
    <prop id="smpi/send-is-detached-thresh" value="65536"/>
    <prop id="smpi/test" value="0"/>
    <prop id="smpi/iprobe" value="0"/>
    <prop id="smpi/grow-injected-times" value="no"/>
    <prop id="surf/precision" value="1e-10"/>
    <prop id="smpi/async-small-thresh" value="65536"/>
    <prop id="network/crosstraffic" value="no"/>
    <prop id="smpi/bw-factor" value="0:1"/>
    <prop id="smpi/lat-factor" value="0:1;16:1.1551;106:1.9789;4112:0.7042;32784:10.6484;65552:23.8857;741471:845.9421"/>
    <prop id="smpi/os" value="0:2.175e-07:0;8:2.168e-07:7.882e-11;1024:2.011e-07:9.421e-11;16384:1.745e-06:0;65536:1.745e-06:0;131072:1.745e-06:0"/>
    <prop id="smpi/ois" value="0:2.175e-07:0;8:2.168e-07:7.882e-11;1024:2.011e-07:9.421e-11;16384:1.745e-06:0;65536:1.745e-06:0;131072:1.745e-06:0"/>
    <prop id="smpi/or" value="0:2.175e-07:0;8:2.168e-07:7.882e-11;1024:2.011e-07:9.421e-11;16384:1.745e-06:0;65536:1.745e-06:0;131072:1.745e-06:0"/>
  </config>
  <zone id="world" routing="Full">
    <cluster id="cluster" prefix="node-" suffix="" radical="0-3" core="4" speed="20Gf"
             bw="10609.4MBps" lat="0.330198us" sharing_policy="SPLITDUPLEX"
             loopback_bw="10000GBps" loopback_lat="0.1ns">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="4 nodes of 4 cores, from benchmarks"/>
      <prop id="parpath/grows" value="yes"/>
      <prop id="parpath/network-model" value="queues"/>
      <prop id="parpath/card/gap" value="0:1.206e-08:9.426e-11"/>
      <prop id="parpath/memory-bandwidth" value="1.2e+10"/>
      <prop id="parpath/same-host/crowding" value="2"/>
      <prop id="parpath/same-host/overhead" value="0:1.5e-07:1.465e-10;1024:2.514e-07:4.744e-11"/>
      <prop id="parpath/same-host/receive-overhead" value="0:1.5e-07:1.465e-10;1024:2.514e-07:4.744e-11;65536:0:9.644e-11;131072:2.028e-07:9.489e-11;1048576:2.028e-07:9.489e-11"/>
      <prop id="parpath/price/poll" value="600"/>
    </cluster>
  </zone>
</platform>
