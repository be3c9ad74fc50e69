#!/bin/bash
# Runs a one-machine Slurm from the folder $1 until it is killed. It must be the first process of its own network
# and PID namespaces: then it touches no other service, and takes all its daemons and jobs with it.
set -euo pipefail
cd "$1"
ip link set lo up
# Slurm's address look-ups fail unless the machine has an address other than 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

mkdir state spool
head -c 1024 /dev/urandom > munge.key
chmod 600 munge.key
cat > slurm.conf <<CONFIGURATION
ClusterName=rhob
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$PWD/munge.socket
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
CONFIGURATION

munged --foreground --force --key-file munge.key --socket "$PWD/munge.socket" --pid-file munge.pid --seed-file munge.seed &
until [ -S munge.socket ]; do sleep 0.1; done
slurmctld -D &
slurmd -D -N localhost &
wait
