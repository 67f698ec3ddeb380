// A Slurm cluster of one node that lives as long as a test. It listens on loopback only, and keeps its state in scratch.

import { randomBytes } from "node:crypto";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, userInfo } from "node:os";
import { execute, scratch } from "../../support/cli.ts";
import { background, until } from "./support.ts";

const freePorts = async (count) => {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
};

const configuration = (at, address, [controllerPort, nodePort], host = hostname().split(".")[0]) => `
ClusterName=test
SlurmctldHost=${host}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthInfo=socket=${at("munge.socket")}
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
ProctrackType=proctrack/pgid
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName=node NodeHostname=${host} NodeAddr=${address} CPUs=2
PartitionName=farm Nodes=node Default=YES State=UP
`;

/** Starts the daemons, and gives the environment in which Slurm's commands find them. */
export const startCluster = async (context) => {
  // Slurm binds either to every address or to that of the host's name.
  const { address } = await lookup(hostname(), 4);
  if (!address.startsWith("127.")) context.skip("needs a host name that resolves to loopback");
  const at = scratch();
  for (const folder of ["state", "spool"]) mkdirSync(at(folder));
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(at("slurm.conf"), configuration(at, address, await freePorts(2)));
  const env = { ...process.env, SLURM_CONF: at("slurm.conf") };

  const files = ["key", "pid", "seed", "log"].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
  // --force accepts a socket in a private folder.
  const munge = background("munged", ["--foreground", "--force", `--socket=${at("munge.socket")}`, ...files]);
  await until(() => existsSync(at("munge.socket")) || munge.child.exitCode !== null);
  const daemons = [
    munge,
    background("slurmctld", ["-D", "-i"], { env }),
    background("slurmd", ["-D", "-N", "node"], { env }),
  ];
  await until(() => {
    const dead = daemons.find(({ child }) => child.exitCode !== null);
    if (dead) throw new Error(`${dead.child.spawnfile} did not start: ${dead.stderr}`);
    return execute("sinfo", ["--noheader", "--format=%t"], { env }).stdout.trim() === "idle";
  });
  return env;
};
