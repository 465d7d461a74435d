"""The tests' second opinion on DXF, from ezdxf.

    dxfOracle.py report FILE...       prints, as JSON, each file's audit and points on its curves
    dxfOracle.py generate SEED FILE   writes a random drawing of tilted curves in nested block arrays
"""
import json
import math
import random
import sys

import ezdxf
from ezdxf.math import Vec3, bulge_to_arc

STEPS = [k / 8 for k in range(9)]


def on_circle(center, radius, start, sweep):
    return [Vec3(center) + Vec3.from_angle(start + sweep * t, radius) for t in STEPS]


def on_polyline(vertices, closed):
    points = []
    for (a, bulge), (b, _) in zip(vertices, vertices[1:] + (vertices[:1] if closed else [])):
        if bulge:
            center, start, end, radius = bulge_to_arc(a.vec2, b.vec2, bulge)
            points += on_circle((center.x, center.y, a.z), radius, start, (end - start) % math.tau)
        else:
            points += [a, a.lerp(b), b]
    return points


def points_on(entity):
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return [dxf.start.lerp(dxf.end, t) for t in STEPS]
    if kind == "ELLIPSE":
        return list(entity.vertices(entity.params(9)))
    if kind == "SPLINE":
        spline = entity.construction_tool()
        knots = sorted(set(spline.knots()[spline.degree : spline.count + 1]))
        return [spline.point(t) for a, b in zip(knots, knots[1:]) for t in (a, a + 0.37 * (b - a))]
    if kind == "POLYLINE" and entity.is_3d_polyline:
        return on_polyline([(point, 0) for point in entity.points()], entity.is_closed)
    if kind == "POLYLINE":
        vertices = [(v.dxf.location.replace(z=dxf.elevation.z), v.dxf.bulge) for v in entity.vertices]
        local = on_polyline(vertices, entity.is_closed)
    elif kind == "LWPOLYLINE":
        vertices = [(Vec3(x, y, dxf.elevation), bulge) for x, y, bulge in entity.get_points("xyb")]
        local = on_polyline(vertices, entity.closed)
    else:
        start, sweep = (dxf.start_angle, (dxf.end_angle - dxf.start_angle) % 360) if kind == "ARC" else (0, 360)
        local = on_circle(dxf.center, dxf.radius, math.radians(start), math.radians(sweep))
    return list(entity.ocs().points_to_wcs(local))


def curves_in(layout):
    for entity in layout:
        if entity.dxftype() != "INSERT":
            yield entity, points_on(entity)
            continue
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            for inner, points in curves_in(entity.block()):
                yield inner, list(copy.matrix44().transform_vertices(points))


def report(path):
    doc = ezdxf.readfile(path)
    audit = doc.audit()
    return {
        "faults": [entry.message for entry in audit.errors + audit.fixes],
        "units": doc.units,
        "layers": [layer.dxf.name for layer in doc.layers],
        "entities": [
            {
                "type": entity.dxftype(),
                "layer": entity.dxf.layer,
                "rgb": entity.rgb,
                "flags": entity.dxf.flags if entity.dxf.is_supported("flags") else 0,
                "points": [point.xyz for point in points],
            }
            for entity, points in curves_in(doc.modelspace())
        ],
    }


def generate(seed, path):
    rng = random.Random(seed)
    number = rng.uniform

    def point():
        return Vec3(number(-9, 9), number(-9, 9), number(-9, 9))

    def tilt():
        near_pole = Vec3(number(-0.03, 0.03), number(-0.03, 0.03), 1)
        return {"extrusion": rng.choice([Vec3(0, 0, 1), Vec3(0, 0, -1), point(), near_pole]).normalize()}

    def bulged():
        return [(number(-9, 9), number(-9, 9), rng.choice([0, 1, number(-3, 3)])) for _ in range(4)]

    def draw(layout):
        layout.add_line(point(), point(), tilt())
        layout.add_circle(point(), number(1, 5), tilt())
        layout.add_arc(point(), number(1, 5), number(-400, 400), number(-400, 400), dxfattribs=tilt())
        plane = tilt()
        major = plane["extrusion"].cross(point())
        layout.add_ellipse(point(), major, number(0.1, 1), number(0, 6), number(0, 6), plane)
        closed = rng.random() < 0.5
        layout.add_lwpolyline(bulged(), "xyb", close=closed, dxfattribs={"elevation": number(-5, 5), **tilt()})
        raised = {"elevation": (0, 0, number(-5, 5)), **tilt()}
        layout.add_polyline2d(bulged(), format="xyb", close=not closed, dxfattribs=raised)
        layout.add_polyline3d([point() for _ in range(4)], close=closed)
        weights = [number(0.3, 3) for _ in range(7)]
        layout.add_rational_spline([point() for _ in weights], weights, rng.randint(2, 5), dxfattribs=tilt())
        layout.add_spline().set_closed_rational([point() for _ in weights], weights, rng.randint(2, 4))
        layout.add_spline().set_uniform([point() for _ in weights], 3)

    def insert(layout, name):
        scales = {axis + "scale": rng.choice([-1, 1]) * number(0.5, 2) for axis in "xyz"}
        reference = layout.add_blockref(name, point(), {"rotation": number(-360, 360), **scales, **tilt()})
        reference.grid((rng.randint(1, 2), rng.randint(1, 2)), (number(-20, 20), number(-20, 20)))

    doc = ezdxf.new(rng.choice(["R2000", "R2004", "R2010", "R2018"]))
    inner, outer = (doc.blocks.new(name, base_point=point()) for name in ("inner", "outer"))
    for layout in (inner, outer, doc.modelspace()):
        draw(layout)
    insert(outer, "INNER")
    insert(doc.modelspace(), "outer")
    doc.saveas(path)


if sys.argv[1] == "generate":
    generate(int(sys.argv[2]), sys.argv[3])
else:
    print(json.dumps([report(path) for path in sys.argv[2:]]))
