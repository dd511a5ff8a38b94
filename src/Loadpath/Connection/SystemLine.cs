using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>The line on which a bar's nodes lie. It starts on the centroid and can be laid into two planes, one after the other.</summary>
internal sealed class SystemLine(Bar bar)
{
    /// <summary>A line this close (m) to a plane is in it.</summary>
    private const double InPlane = 1e-3;

    /// <summary>A second plane must be at least 30 degrees from the first, or a small step to it would be a long slide.</summary>
    private const double Independent = 0.5;

    private readonly List<Frame> planes = [];
    private Vector3 start = bar.Centroid.Origin;
    private Vector3 end = bar.Centroid.At(bar.Shape.Length);
    private bool isFixed;

    /// <summary>Its stations are those of the centroid.</summary>
    public Line3 Line => Line3.Through(start, end);

    public double Movement => Math.Max(bar.Centroid.DistanceTo(start), bar.Centroid.DistanceTo(end));

    public IReadOnlyList<Frame> Planes => planes;

    /// <summary>Whether the line can be laid into a plane while the plane stays within a distance of the centroid.</summary>
    public bool Reaches(Frame plane, double limit)
    {
        if (Math.Abs(plane.Z.Dot(bar.Centroid.Direction)) > Contacts.Parallel)
            return false;
        if (LiesIn(plane))
            return true;
        return !isFixed && Math.Abs(Way(plane).Dot(plane.Z)) >= Independent
            && Math.Abs(plane.Height(bar.Centroid.Origin)) <= limit && Math.Abs(plane.Height(bar.Centroid.At(bar.Shape.Length))) <= limit;
    }

    public void LayInto(Frame plane)
    {
        var way = Way(plane);
        if (!isFixed && Math.Abs(way.Dot(plane.Z)) >= Independent)
            (start, end) = (start - way * (plane.Height(start) / way.Dot(plane.Z)), end - way * (plane.Height(end) / way.Dot(plane.Z)));
        isFixed |= planes.Count > 0 && planes[0].Z.SineTo(plane.Z) > Contacts.Parallel;
        planes.Add(plane);
    }

    private bool LiesIn(Frame plane) => Math.Max(Math.Abs(plane.Height(start)), Math.Abs(plane.Height(end))) <= InPlane;

    /// <summary>The way it would move: straight to the plane, or sideways within the plane that it is already in.</summary>
    private Vector3 Way(Frame plane) => planes.Count == 0 ? plane.Z : planes[0].Z.Cross(Line.Direction).Unit;
}
