"""A trace's records and links as Graphviz graphs, one a step. The listing and captions are left out."""
import re

HEAD = 'digraph { size="19.2,10.8!"; ratio=fill; dpi=100; pad=0; node [shape=record, fontname="DejaVu Sans Mono"];'


def field(text):
    return re.sub(r'([\\"{}|<>])', r"\\\1", " ".join(text.split()))


def shown(value):
    return str(value.get("value", value["type"]))


def graph(step):
    lines = [HEAD]
    for frame in step["frames"]:
        index = frame["index"]
        fields = [f"{index} {frame['name']}"]
        fields += [f"{name} = {shown(value)}" for name, value in zip(frame["names"], frame["values"])]
        fields += [" ".join(map(shown, frame[part])) for part in ("store", "temps") if frame[part]]
        lines.append(f'r{index} [label="{{{"|".join(map(field, fields))}}}"];')
        links = [(frame["dlink"], "solid"), (frame["slink"], "dashed")]
        links += [(value.get("env"), "dotted") for value in frame["values"]]
        lines += [f"r{index} -> r{to} [style={style}];" for to, style in links if to is not None and to >= 0]
    return "\n".join(lines) + "\n}\n"


def graphs(trace):
    return "".join(map(graph, trace["steps"]))
