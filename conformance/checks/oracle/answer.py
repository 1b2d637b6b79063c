"""Evaluates calls in Polars. Reads one JSON document from stdin, and writes one answer for each of its questions."""
import base64, io, json, sys, warnings

import polars as pl
import polars.selectors

warnings.simplefilter("ignore")
document = json.load(sys.stdin)
frames = [pl.read_ipc(io.BytesIO(base64.b64decode(data))) for data in document["frames"]]


def evaluate(node):
    if isinstance(node, list):
        return [evaluate(item) for item in node]
    if not isinstance(node, dict):
        return node
    if "frame" in node:
        return frames[node["frame"]]
    if "number" in node:
        return {"int": int, "float": float}[node["type"]](node["number"])
    if "pairs" in node:
        return dict(evaluate(node["pairs"]))
    result = evaluate(node["on"]) if "on" in node else pl
    for name in node["path"].split("."):
        result = getattr(result, name)
    return result(*evaluate(node["args"]), **dict(evaluate(node["named"]))) if "args" in node else result


def answer(question):
    """The result, cast to the expected dtypes, and which of its own dtypes were other ones."""
    try:
        result = evaluate(question["call"])
        pairs = list(zip(result.get_columns(), evaluate(question["dtypes"])))
        others = [f"{column.dtype}, not {dtype}" for column, dtype in pairs if column.dtype != dtype]
        columns = [column.cast(dtype, strict=False) for column, dtype in pairs] + result.get_columns()[len(pairs):]
        data = pl.DataFrame({column.name: column for column in columns}).write_ipc(None, compat_level=pl.CompatLevel.oldest()).getvalue()
        return {"frame": base64.b64encode(data).decode(), "dtypes": others}
    except (Exception, pl.exceptions.PanicException) as error:
        return {"error": f"{type(error).__name__}: {error}"[:200]}


json.dump([answer(question) for question in document["questions"]], sys.stdout)
