#!/usr/bin/env bash
# slurm.sh PARPATH: submits the script that `parpath prepare` writes to a real Slurm of one node. Its
# daemons run in namespaces of this script's own, with no network but the loopback, and end with it.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

skip() {
  echo "SKIPPED: $1"
  exit 77
}

if [[ $1 != --inside ]]; then
  command -v slurmctld slurmd sbatch >/dev/null || skip "Slurm is not installed"
  apart=(unshare --net --mount --uts --pid --fork --mount-proc --kill-child)
  "${apart[@]}" true || skip "there is no right to make namespaces for Slurm's daemons"
  place=$(mktemp -d)
  trap 'rm -rf "$place"' EXIT
  "${apart[@]}" "$0" --inside "$1" "$place"
  exit
fi

parpath=$2
cd "$3"
hostname localhost
ip link set lo up
# Slurm looks names up only for the kinds of address that some interface has, 127.0.0.1 aside.
ip address add 127.0.0.2/8 dev lo
mkdir state spool
export SLURM_CONF=$PWD/slurm.conf
cat >slurm.conf <<TEXT
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=localhost Default=YES
TEXT
slurmctld -D &>slurmctld.log &
slurmd -D &>slurmd.log &
for _ in $(seq 60); do
  [[ $(timeout 5 sinfo --noheader --format=%t 2>/dev/null) != idle ]] || is_up=yes
  [[ ! -v is_up ]] || break
  sleep 0.5
done
[[ -v is_up ]] || skip "Slurm did not start: $(tail -n 3 slurmctld.log slurmd.log)"

printf 'from,to,cost\n1,2,5\n2,3,4\n1,3,20\n3,4,1\n' >roads.csv
"$parpath" prepare all-pairs --graph roads.csv --ranks 3 --verify --matrix-out costs.csv --out 'the job'
timeout 100 sbatch --wait --output=job.log 'the job/job.sbatch' || { cat job.log slurmd.log && exit 1; }
cat job.log
grep -q 'on 3 ranks' job.log
grep -q Verified job.log
grep -qx '1,0,5,9,10' costs.csv
