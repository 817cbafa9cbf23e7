// The JavaScript half of Solver/Highs.cs. FlatProgram.cs describes the arrays.

const Ending = { nothing: 0, infeasible: 1, feasible: 2, optimal: 3 };
const PER_VARIABLE = 5;
const PER_ROW = 3;
const FEASIBLE_SOLUTION = 2;
const Basis = { lower: 0, basic: 1 };

/** @type {import("highs").Highs} */
let highs;

export async function load() {
  try {
    const address = new URL("solver/highs.mjs", import.meta.url).href;
    highs = await (await import(address)).default();
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {Float64Array} figures
 * @param {number} stride
 * @param {number} offset
 */
const every = (figures, stride, offset) =>
  Float64Array.from({ length: figures.length / stride }, (_, index) => figures[index * stride + offset]);

/**
 * @param {Float64Array} variables
 * @param {Float64Array} rows
 * @param {Int32Array} columns
 * @param {Float64Array} factors
 * @param {Float64Array} basis The number of variables that the last basis had, their statuses, and those of its rows.
 * @param {number} seconds
 * @param {number} nodes
 */
export function run(variables, rows, columns, factors, basis, seconds, nodes) {
  const numCols = variables.length / PER_VARIABLE;
  const numRows = rows.length / PER_ROW;
  const integrality = Int32Array.from(every(variables, PER_VARIABLE, 3));
  const isWhole = integrality.includes(1);
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-7 });
    if (Number.isFinite(seconds)) model.options.set({ time_limit: Math.max(seconds, 0.001) });
    if (nodes > 0) model.options.set({ mip_max_nodes: Math.min(nodes, 2 ** 31 - 1) });
    model.passModel({
      numCols,
      numRows,
      sense: highs.constants.objectiveSense.maximize,
      colLower: every(variables, PER_VARIABLE, 0),
      colUpper: every(variables, PER_VARIABLE, 1),
      colCost: every(variables, PER_VARIABLE, 2),
      rowLower: every(rows, PER_ROW, 0),
      rowUpper: every(rows, PER_ROW, 1),
      matrix: {
        format: "csr",
        numRows,
        numCols,
        starts: Int32Array.from([...every(rows, PER_ROW, 2), columns.length]),
        indices: columns,
        values: factors,
      },
      ...(isWhole && { integrality }),
    });
    if (isWhole) giveHints(model, every(variables, PER_VARIABLE, 4));
    else if (basis.length > 0) model.setBasis(grown(basis, numCols, numRows));
    return outcomeOf(model, model.run().modelStatus, isWhole);
  } catch {
    return Float64Array.of(Ending.nothing);
  } finally {
    model.dispose();
  }
}

/**
 * @param {import("highs").Model} model
 * @param {Float64Array} hints
 */
function giveHints(model, hints) {
  const indices = [...hints.keys()].filter(index => !Number.isNaN(hints[index]));
  if (indices.length > 0) model.setSolution({ indices, values: indices.map(index => hints[index]) });
}

/**
 * New variables start at their lower bound, and new rows in the basis.
 * @param {Float64Array} basis
 * @param {number} numCols
 * @param {number} numRows
 */
function grown(basis, numCols, numRows) {
  const colStatus = new Int32Array(numCols).fill(Basis.lower);
  const rowStatus = new Int32Array(numRows).fill(Basis.basic);
  colStatus.set(basis.subarray(1, 1 + basis[0]));
  rowStatus.set(basis.subarray(1 + basis[0]));
  return { colStatus, rowStatus };
}

/**
 * @param {import("highs").Model} model
 * @param {number} status
 * @param {boolean} isWhole
 */
function outcomeOf(model, status, isWhole) {
  const { optimal, infeasible } = highs.constants.modelStatus;
  if (status === infeasible) return Float64Array.of(Ending.infeasible);
  if (status !== optimal && !(isWhole && Number(model.info.get("primal_solution_status")) === FEASIBLE_SOLUTION))
    return Float64Array.of(Ending.nothing);
  const objective = model.getObjectiveValue();
  const bound = isWhole ? Number(model.info.get("mip_dual_bound")) : objective;
  const { colValue, rowDual } = model.getSolution();
  const { colStatus, rowStatus } = isWhole ? { colStatus: [], rowStatus: [] } : model.getBasis();
  const head = [status === optimal ? Ending.optimal : Ending.feasible, objective, bound, Number(model.info.get("simplex_iteration_count"))];
  return Float64Array.from([...head, ...colValue, ...rowDual, colStatus.length, ...colStatus, ...rowStatus]);
}
