namespace Loadpath.Models;

/// <summary>A load on the members of one element, in global axes. It does not depend on any mesh.</summary>
internal abstract record Load(Element Carrier)
{
    /// <summary>The element whose weight it is, or the space whose use it is.</summary>
    public Element? Cause { get; init; }

    public virtual Vector3 Resultant => default;
}

/// <summary>A force and a moment. If the point is off the member, it acts on a rigid arm.</summary>
internal sealed record PointLoad(Element Carrier, Vector3 Point, Vector3 Force, Vector3 Moment = default) : Load(Carrier)
{
    public override Vector3 Resultant => Force;
}

/// <summary>A uniform force on each meter of a straight line.</summary>
internal sealed record LineLoad(Element Carrier, Vector3 From, Vector3 To, Vector3 PerMeter) : Load(Carrier)
{
    public override Vector3 Resultant => PerMeter * From.DistanceTo(To);
}

/// <summary>A uniform force on each square meter of a part of a surface, which is given in that surface's plane.</summary>
internal sealed record AreaLoad(SurfaceMember Surface, Region Area, Vector3 Pressure) : Load(Surface.Source)
{
    public override Vector3 Resultant => Pressure * Area.Area;
}

/// <summary>A change of temperature in kelvins, and by how much more the top face warms than the bottom one.</summary>
internal sealed record TemperatureLoad(Element Carrier, double Mean, double Difference = 0) : Load(Carrier);

/// <summary>A movement of the ground under an element's supports.</summary>
internal sealed record Settlement(Element Carrier, Vector3 Movement) : Load(Carrier);
