<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- Measured by parpath calibrate. An operation is a nanosecond. The times of work varied by 16 %.
     The network is a stand-in: TCP within one computer. -->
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
    <prop id="smpi/lat-factor" value="0:1"/>
    <prop id="smpi/bw-factor" value="0:1"/>
    <prop id="network/crosstraffic" value="no"/>
    <prop id="smpi/os" value="0:5.525e-06:2.949e-10;256:5.548e-06:2.065e-10;2048:5.764e-06:1.011e-10"/>
    <prop id="smpi/ois" value="0:5.525e-06:2.949e-10;256:5.548e-06:2.065e-10;2048:5.764e-06:1.011e-10"/>
    <prop id="smpi/or" value="0:4.746e-06:3.125e-10;256:4.797e-06:1.11e-10;2048:2.724e-06:0"/>
  </config>
  <zone id="world" routing="Full">
    <cluster id="calibrated" prefix="node-" suffix="" radical="0-0" core="2" speed="1Gf"
             bw="1638400MBps" lat="0.0050us" sharing_policy="SPLITDUPLEX"
             loopback_bw="1638400MBps" loopback_lat="0.1335us">
      <prop id="parpath/format" value="1"/>
      <prop id="parpath/description" value="calibrated nodes of 2 cores"/>
      <prop id="parpath/grows" value="yes"/>
      <prop id="parpath/transport" value="shm"/>
      <prop id="parpath/crowding" value="1.000"/>
      <prop id="parpath/same-host/overhead" value="0:1.528e-07:2.051e-10;256:1.73e-07:1.258e-10;2048:3.203e-07:5.396e-11"/>
      <prop id="parpath/price/poll" value="72.49"/>
      <prop id="parpath/price/lock" value="5.521"/>
      <prop id="parpath/price/barrier" value="476.2"/>
      <prop id="parpath/price/line_move" value="112.3"/>
      <prop id="parpath/price/node" value="262144:20.31;4194304:18.84;67108864:14"/>
      <prop id="parpath/price/terrain_arc" value="262144:1.322;4194304:1.126;67108864:1.228"/>
      <prop id="parpath/price/queue_step" value="262144:0.5706;4194304:0.8425;67108864:1.116"/>
      <prop id="parpath/price/label" value="262144:17;4194304:15.98;67108864:16.34"/>
      <prop id="parpath/price/packed_byte" value="262144:0.04462;4194304:0.04462;67108864:0.04462"/>
      <prop id="parpath/price/raster_arc" value="262144:2.377;4194304:1.343;67108864:2.057"/>
      <prop id="parpath/price/network_arc" value="262144:0.8602;4194304:1.215;67108864:0.98"/>
      <prop id="parpath/price/path_step" value="262144:1.581;4194304:1.583;67108864:1.583"/>
      <prop id="parpath/price/path" value="262144:0.1134;4194304:0.1134;67108864:0.1134"/>
      <prop id="parpath/price/row_cell" value="262144:0.1258;4194304:0.1252;67108864:0.1262"/>
      <prop id="parpath/price/block_cell" value="262144:0.02911;4194304:0.02873;67108864:0.0293"/>
      <prop id="parpath/price/entry" value="262144:0.1967;4194304:0.2031;67108864:0.2032"/>
      <prop id="parpath/price/swept_node" value="262144:1.35;4194304:1.625;67108864:1.619"/>
      <prop id="parpath/price/bucket_step" value="262144:2.145;4194304:3.016;67108864:2.75"/>
      <prop id="parpath/price/terrain_face" value="262144:17.38;4194304:14.78;67108864:16.13"/>
    </cluster>
  </zone>
</platform>
