"""The tests' second opinion on DXF, from ezdxf.

    dxfOracle.py report FILE...       prints, as JSON, each file's audit and points on its curves
    dxfOracle.py generate SEED FILE   writes a random drawing of tilted curves in nested block arrays
    dxfOracle.py hatches SEED FILE    writes random hatches, each on its own layer, and prints their areas
"""
import json
import math
import random
import sys

import ezdxf
import ezdxf.path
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


def hatches(seed, path):
    rng = random.Random(seed)
    number = rng.uniform

    def polyline(hatch, r, flags):
        corners = [Vec3.from_deg_angle(60 * k, r) for k in range(6)]
        hatch.paths.add_polyline_path([(x, y, number(-0.1, 0.3)) for x, y, _ in corners], flags=flags)

    def conic(hatch, r, flags):
        edges = hatch.paths.add_edge_path(flags)
        start, ccw = number(0, 360), rng.random() < 0.5
        start, end = rng.choice([(0, 360), (start, (start + number(280, 340)) % 360)])
        if rng.random() < 0.5:
            edge = edges.add_arc((0, 0), r, start, end, ccw)
        else:
            edge = edges.add_ellipse((0, 0), Vec3.from_angle(number(0, 6), r).vec2, number(0.6, 0.9), start, end, ccw)
        if end < 360:
            tool = edge.construction_tool()
            ends = (tool.end_point, tool.start_point)
            edges.add_line(*(ends if ccw else ends[::-1]))

    def spline(hatch, r, flags):
        edges = hatch.paths.add_edge_path(flags)
        points = [Vec3.from_deg_angle(40 * k, r).vec2 for k in range(8)]
        edges.add_spline(control_points=points, weights=rng.choice([None, [number(0.7, 2) for _ in points]]))
        edges.add_line(points[-1], points[0])
        edges.source_boundary_objects = ["1A", "1B"]

    def vector_area(boundary):
        points = list(boundary.flattening(1e-4, 64))
        return Vec3.sum(a.cross(b) for a, b in zip(points, points[1:] + points[:1])).magnitude / 2

    doc = ezdxf.new(rng.choice(["R2000", "R2010", "R2018"]))
    expected = []
    for k in range(12):
        layout = doc.blocks.new(f"B{k}") if k % 2 else doc.modelspace()
        normal = rng.choice([Vec3(0, 0, 1), Vec3(0, 0, -1), Vec3(1, -2, 2) / 3])
        attributes = {"layer": f"L{k}", "extrusion": normal, "elevation": (0, 0, rng.choice([0, 3]))}
        hatch = layout.add_hatch(dxfattribs=attributes)
        if k % 4 == 0:
            hatch.set_pattern_fill("ANSI31")
        hatch.dxf.hatch_style = k % 3
        hatch.set_seed_points([(1, 2)])
        for radius, flags in ((27, 1), (9, 16), (3, 0)):
            rng.choice([polyline, conic, conic, spline])(hatch, radius, flags)
        shown = hatch.paths.rendering_paths(hatch.dxf.hatch_style)
        ocs, height = hatch.ocs(), hatch.dxf.elevation.z
        boundaries = [ezdxf.path.from_hatch_boundary_path(one, ocs, height) for one in shown]
        if k % 2:
            scales = {"xscale": number(-2, -1), "yscale": number(1, 2), "rotation": number(0, 360)}
            matrix = doc.modelspace().add_blockref(f"B{k}", (5, 7), scales).matrix44()
            boundaries = [boundary.transform(matrix) for boundary in boundaries]
        box = ezdxf.path.bbox(boundaries)
        area = sum((-1) ** depth * vector_area(boundary) for depth, boundary in enumerate(boundaries))
        expected.append({"layer": f"L{k}", "area": area, "box": [box.extmin.xyz, box.extmax.xyz]})
    doc.saveas(path)
    return expected


if sys.argv[1] == "hatches":
    print(json.dumps(hatches(int(sys.argv[2]), sys.argv[3])))
elif sys.argv[1] == "generate":
    generate(int(sys.argv[2]), sys.argv[3])
elif sys.argv[1] == "spell":
    doc = ezdxf.readfile(sys.argv[2])
    doc.saveas(sys.argv[3])
    doc.saveas(sys.argv[4], fmt="bin")
else:
    print(json.dumps([report(path) for path in sys.argv[2:]]))
