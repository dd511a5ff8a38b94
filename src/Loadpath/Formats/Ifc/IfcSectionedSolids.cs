using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Solids through a series of profiles. Between two, the section changes evenly as seen from the curve.</summary>
internal sealed class IfcSectionedSolids(IfcPlacements placements, IfcProfiles profiles)
{
    /// <summary>An IfcSectionedSolidHorizontal. A profile has its X to the left and its Y up.</summary>
    public Solid Horizontal(Entity item)
    {
        var (directrix, stations) = (item.Required("Directrix"), placements.Curves.Stations);
        var path = stations.Measured(directrix);

        // FixedAxisVertical, which only the drafts have.
        var isPlumb = item.Values.ElementAtOrDefault(3).Boolean == true;
        Transform Stand(Transform place) => isPlumb ? new(place.Origin, place.X, Vector3.UnitZ, place.Z.XY.Unit.At(0)) : place;

        var sections = Sections(item).ConvertAll(each =>
        {
            var point = each.Position.Optional("Location") ?? each.Position;
            var frame = Turned(each.Position) with { Origin = SeenAlong(stations.Offsets(point)) };
            return (At: stations.Distance(point, directrix), Rings: Placed(each.Rings, frame.Point));
        });
        return Polyhedron.Skin([..
            from pair in sections.Zip(sections.Skip(1))
            from station in Stations(path, pair.First.At, pair.Second.At)
            select Sweep.Blend(pair.First.Rings, pair.Second.Rings, station.Share, Stand(station.Place).Point)]);
    }

    /// <summary>An IfcSectionedSpine. Each profile has a placement of its own.</summary>
    public Solid Spine(Entity item)
    {
        var path = placements.Curves.Of(item.Required("SpineCurve")).ByLength();
        var sections = Sections(item).ConvertAll(each => (Axes: placements.Axes(each.Position), each.Rings));
        static Vector3[][] SeenFrom(Transform place, (Frame Axes, Vector2[][] Rings) section)
        {
            var frame = new Frame(place.Origin, place.X, place.Y, place.Z);
            return Placed(section.Rings, point => frame.Flatten(section.Axes.Point(point)).At(frame.Height(section.Axes.Point(point))));
        }

        return Polyhedron.Skin([..
            from pair in sections.Zip(sections.Skip(1))
            let stretch = path.Onward(path.ParameterOf(pair.First.Axes.Origin), path.ParameterOf(pair.Second.Axes.Origin))
            let stations = Sweep.Stations(stretch, (_, _) => Vector3.Zero)
            let first = SeenFrom(stations[0].Place, pair.First)
            let last = SeenFrom(stations[^1].Place, pair.Second)
            from station in stations
            select Sweep.Blend(first, last, station.Share, station.Place.Point)]);
    }

    /// <summary>Two sections at one distance make a step. The frames are those of the curve's own sense.</summary>
    private static IEnumerable<(Transform Place, double Share)> Stations(Curve path, double from, double to)
    {
        static Vector3 Left(Vector3 tangent) => Vector3.UnitZ.Cross(tangent);
        if (Math.Abs(to - from) <= Curve.Coincident)
        {
            var place = Transform.From(Frame.Of(path.At(from), path.Tangent(from), Left(path.Tangent(from))));
            return [(place, 0), (place, 1)];
        }

        var stations = Sweep.Stations(path.Between(Math.Min(from, to), Math.Max(from, to)), (_, tangent) => Left(tangent));
        return from < to ? stations : Enumerable.Reverse(stations).Select(station => (station.Place, 1 - station.Share));
    }

    /// <summary>From the axes ahead, left and up to the axes left, up and ahead.</summary>
    private static Vector3 SeenAlong(Vector3 vector) => new(vector.Y, vector.Z, vector.X);

    /// <summary>Axis is the profile's Y. Files give RefDirection as its normal or as its X, whichever that is nearer to.</summary>
    private static Frame Turned(Entity position)
    {
        var up = SeenAlong(IfcPlacements.Axis(position, "Axis", Vector3.UnitZ));
        var given = SeenAlong(IfcPlacements.Axis(position, "RefDirection", Vector3.UnitX));
        var x = Math.Abs(given.X) > Math.Abs(given.Z) ? given.Across(up) : up.Cross(given);
        return Frame.Of(Vector3.Zero, x.Cross(up), x);
    }

    private static Vector3[][] Placed(Vector2[][] rings, Func<Vector2, Vector3> place) =>
        Array.ConvertAll(rings, ring => ring.Select(place).ToArray());

    private List<(Entity Position, Vector2[][] Rings)> Sections(Entity item)
    {
        var (positions, sections) = (item.All("CrossSectionPositions").ToList(), item.All("CrossSections").Select(profiles.Rings).ToList());
        return sections.Count > 1 && positions.Count == sections.Count
            ? [.. positions.Zip(Sweep.Matched(sections))]
            : throw item.Fault($"has {sections.Count} sections at {positions.Count} positions");
    }
}
