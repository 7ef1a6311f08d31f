/** The files around a run, with the configs that apply to them. */
import { dirname, resolve } from "node:path";
import type { Dialect } from "../analysis/flow/dialect.js";
import { Baselines } from "./baseline/baselines.js";
import type { Selection } from "./discover.js";
import { typedRules } from "../files/ignores.js";
import { Loader, type Trees } from "./loader.js";
import { Shellcheckrcs } from "./shellcheckrc.js";
import { Configs, type Config, type GivenConfig } from "./config.js";
import { UsageError } from "./usage-error.js";

export interface SelectionOptions {
  targets: readonly string[];
  excludes: readonly string[];
  forceExclude: boolean;
  embedded: boolean;
}

/** Plain data, so that it can be sent to a worker. */
export interface WorkspaceSettings {
  shell: Dialect | undefined;
  config: GivenConfig | undefined;
  usesBaseline: boolean;
}

export class Workspace {
  readonly loader: Loader;
  /** Undefined with `--no-baseline`. */
  readonly baselines: Baselines | undefined;
  private readonly configs: Configs;
  private readonly shellcheckrcs = new Shellcheckrcs();

  constructor({ shell, config, usesBaseline }: WorkspaceSettings, trees?: Trees) {
    this.configs = new Configs(config);
    this.baselines = usesBaseline ? new Baselines() : undefined;
    this.loader = new Loader(
      (path) => ({
        shell,
        defaultShell: this.configIfValid(dirname(resolve(path))).shell,
        shellcheckrc: this.shellcheckrcs.for(path),
      }),
      trees,
    );
  }

  /** @throws UsageError */
  configFor(path: string): Config {
    return this.configs.at(dirname(resolve(path)));
  }

  /** For a file that is only read, whose broken config is no reason to stop. */
  configIfValid(folder: string): Config {
    try {
      return this.configs.at(folder);
    } catch (error) {
      if (error instanceof UsageError) return {};
      throw error;
    }
  }

  selection({ targets, excludes, forceExclude, embedded }: SelectionOptions): Selection {
    // A pattern is relative to the working folder, and also to each named folder, which may lie outside it.
    const folders = excludes.length > 0 ? new Set([".", ...targets].map((target) => resolve(target))) : [];
    const given = [...folders].map((folder) => typedRules(folder, excludes));
    return {
      excludes: (folder) => {
        const { exclude } = this.configs.at(folder);
        return exclude ? [...given, exclude] : given;
      },
      includes: (folder) => this.configs.at(folder).include,
      takesHosts: (folder) => embedded || this.configs.at(folder).embedded === true,
      forcesExcludes: forceExclude,
    };
  }
}
