/**
 * Why Python gave no answer. `parts/python_status.html` has words for each reason.
 * @typedef {"network" | "stalled" | "missing" | "damaged" | "unsupported" | "forbidden"
 *   | "crashed" | "fault" | "stopped"} Reason
 */
export class Failure extends Error {
  /** @param {Reason} reason @param {unknown} [detail] */
  constructor(reason, detail = "") {
    super(String(detail));
    this.reason = reason;
  }

  get isFromNetwork() {
    return this.reason === "network" || this.reason === "stalled";
  }
}

/** @param {unknown} error @param {Reason} reason what it means unless it already says */
export function asFailure(error, reason) {
  return error instanceof Failure ? error : new Failure(reason, error);
}
