#!/usr/bin/env bash
# three_hosts.sh PARPATH: a verified run on three hosts, which are network namespaces. They and
# their switch are inside a namespace of this script's own, and so vanish with it.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin
self=$(realpath "$0")

# What mpirun calls in place of ssh.
if [[ $1 == --on ]]; then
  exec ip netns exec "$2" unshare --uts sh -c "hostname $2; ${*:3}"
fi

if [[ $1 != --inside ]]; then
  apart=(unshare --net --mount --uts)
  ((EUID == 0)) || apart+=(--map-root-user)
  if ! "${apart[@]}" sh -c 'mount -t tmpfs none /run && ip netns add trial && ip link add switch type bridge &&
      ip link add port0 type veth peer name port1'; then
    echo "SKIPPED: there is no right to make network namespaces"
    exit 77
  fi
  exec "${apart[@]}" "$self" --inside "$1"
fi

mount -t tmpfs none /run
ip link set lo up
ip link add switch type bridge
ip address add 10.9.0.254/24 dev switch
ip link set switch up
for n in 1 2 3; do
  ip netns add "host$n"
  ip link add "port$n" type veth peer name eth0 netns "host$n"
  ip link set "port$n" master switch up
  ip -n "host$n" address add "10.9.0.$n/24" dev eth0
  ip -n "host$n" link set eth0 up
  ip -n "host$n" link set lo up
  echo "host$n slots=1" >>/run/hostfile
done

on_hosts=(--hostfile /run/hostfile --transport tcp)
for word in --mca plm_rsh_agent "$self --on" --mca mpi_yield_when_idle 1 --mca rtc ^hwloc; do
  on_hosts+=("--mpi-arg=$word")
done
"$2" run --vertices 3000 --from cell:170,200 --partition block --algorithm wavefront --batch 8 \
  --native --ranks 3 --verify --json "${on_hosts[@]}" | grep -F '"verified":true' >/dev/null
# How much a host sends depends on timing, but one that ran no rank sends almost nothing.
for n in 1 2 3; do
  (($(ip netns exec "host$n" cat /sys/class/net/eth0/statistics/tx_bytes) > 3000))
done
"$2" calibrate --quick --out /run/hosts.xml "${on_hosts[@]}"
grep -q 'between two hosts' /run/hosts.xml
