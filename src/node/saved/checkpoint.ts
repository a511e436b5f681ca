import { tooMany } from "../../common/checks.js";
import { invalid } from "../../common/errors.js";
import type { DesignProblem } from "../../designs/definition/design.js";
import type { Found } from "../../designs/definition/found.js";
import type { Split } from "../threads/search-worker.js";
import { type Field, JSON_FORMAT, MAX_SAVED_MB, readDocument } from "./fields.js";
import { checkWritable, isBlank, replaceText } from "./files.js";
import { type DesignStage, SearchRecord, type Shard } from "./progress.js";
import {
  differenceBetween,
  headingJson,
  type Question,
  readHeading,
  readQuestion,
  readShard,
} from "./question.js";

const LEAST_INTERVAL_MS = 1000;
/** So that saving a long list takes a small part of the time. */
const INTERVALS_PER_SAVE = 20;

/** A record that is kept in a file. It starts from the file, if there is one. */
export class Checkpoint extends SearchRecord {
  override readonly keepsDesigns: boolean = true;
  private nextSave = 0;
  private savedState = "";
  private savedBest: Found | undefined;

  constructor(
    private readonly path: string,
    private readonly problem: DesignProblem,
    private readonly question: Question,
    private readonly shard: Shard | undefined,
    private readonly warn: (message: string) => void,
  ) {
    super();
    checkWritable(path);
    if (isBlank(path)) this.save();
    else this.load();
  }

  override adopt(stage: DesignStage, split: Split): void {
    if (stage.done.length > 0 && stage.split?.fingerprint !== split.fingerprint)
      this.warn(
        `${this.path} is from a version of Fano that split the search differently, so its parts are done again`,
      );
    super.adopt(stage, split);
  }

  override noteProgress(): void {
    if (performance.now() < this.nextSave) return;
    const state = this.stages.map(({ done, designs }) => `${done.length} ${designs.length}`).join();
    if (state !== this.savedState || this.best !== this.savedBest) this.save();
    this.savedState = state;
    this.savedBest = this.best;
  }

  save(): void {
    const started = performance.now();
    const stages = [...this.stages, ...this.earlier].map((stage) => ({
      ...headingJson(stage),
      done: stage.done,
      count: String(stage.count),
      designs: stage.designs,
    }));
    const checkpoint = { options: this.question, shard: this.shard, best: this.best, stages };
    replaceText(
      this.path,
      textOf({ format: JSON_FORMAT, problem: this.problem.summary, checkpoint }, this.path),
    );
    this.nextSave =
      performance.now() + Math.max(LEAST_INTERVAL_MS, INTERVALS_PER_SAVE * (performance.now() - started));
  }

  private load(): void {
    const { path, problem } = this;
    const document = readDocument(path);
    const saved = document?.get("checkpoint").ifPresent();
    if (!document || !saved)
      throw invalid(path, "is not a whole checkpoint; remove it, or name another file");
    const difference = this.differenceFrom(document.get("problem").problem(), saved);
    if (difference)
      throw invalid(path, `is the checkpoint of a run ${difference}; remove it, or name another file`);
    const best = saved.get("best").ifPresent();
    this.best = best && {
      design: best.get("design").design(problem),
      group: best.get("group").ifPresent()?.text(),
      construction: best.get("construction").ifPresent()?.text(),
    };
    for (const stage of saved.get("stages").list()) {
      const heading = readHeading(stage);
      this.earlier.push({
        ...heading,
        done: stage
          .get("done")
          .list()
          .map((part) => part.integer(0, (heading.split?.parts ?? 0) - 1)),
        count: stage.get("count").count(),
        designs: stage
          .get("designs")
          .list()
          .map((design) => design.design(problem)),
      });
    }
  }

  private differenceFrom({ title }: DesignProblem, saved: Field): string | undefined {
    const field = saved.get("shard").ifPresent();
    const shard = field && readShard(field);
    if (title !== this.problem.title) return `for ${title}`;
    if (shard?.index !== this.shard?.index || shard?.of !== this.shard?.of)
      return shard ? `with --shard ${shard.index}/${shard.of}` : "without --shard";
    return differenceBetween(readQuestion(saved.get("options")), this.question);
  }
}

function textOf(document: object, path: string): string {
  try {
    const text = `${JSON.stringify(document)}\n`;
    if (text.length <= MAX_SAVED_MB * 2 ** 20) return text;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw tooMany(path, MAX_SAVED_MB, "MB; use more shards");
}
