using Corner = (Loadpath.Geometry.Vector2 Point, double Radius);

namespace Loadpath.Idealization;

/// <summary>A section as its maker tabulates it: one row of a catalog.</summary>
/// <param name="Name">Its designation.</param>
/// <param name="Shape">Its kind and nominal dimensions. The wall of an American hollow section is the one for design.</param>
internal sealed record CatalogSection(string Name, SectionShape Shape)
{
    /// <summary>The radius between web and flange, or inside the corner of a box.</summary>
    public double RootRadius { get; init; }

    /// <summary>The radius at the tip of a flange, or outside the corner of a box.</summary>
    public double EdgeRadius { get; init; }

    /// <summary>The rise over the run of the inner face of a flange.</summary>
    public double Slope { get; init; }

    /// <summary>How far from its tip a sloping flange has its nominal thickness.</summary>
    public double Gauge { get; init; }

    /// <summary>The wall that a hollow section is named for, where the one for design is less; otherwise 0.</summary>
    public double NominalWall { get; init; }

    public double PublishedArea { get; init; }

    /// <summary>Whether the catalog gives its dimensions in inches, to three digits.</summary>
    public bool IsInInches { get; init; }

    /// <summary>The thickness of the flange halfway between the web and the tip.</summary>
    public double MeanFlange => FlangeAt(Outstand / 2);

    private double Outstand => (Shape.Width - Shape.Web) / (Shape.Kind is ShapeKind.I or ShapeKind.T ? 2 : 1);

    /// <summary>The outline with its fillets and slopes, about its centroid.</summary>
    public Region Outline()
    {
        var (y, z, web) = (Shape.Width / 2, Shape.Depth / 2, Shape.Web);
        Corner[] flange = [At(y - Outstand, z - FlangeAt(Outstand), RootRadius), At(y, z - FlangeAt(0), EdgeRadius), At(y, z)];
        var outline = Shape.Kind switch
        {
            ShapeKind.I => Region.Inside(Arc.Rounded(Mirrored(Mirrored(flange, 1, -1, first: true), -1, 1))),
            ShapeKind.T => Region.Inside(Arc.Rounded(Mirrored([At(web / 2, -z), .. flange], -1, 1))),
            ShapeKind.Channel => Region.Inside(Arc.Rounded(Mirrored([.. flange, At(-y, z)], 1, -1))),
            ShapeKind.L => Region.Inside(Arc.Rounded([At(-y, -z), At(y, -z), At(y, Shape.Flange - z, EdgeRadius),
                At(web - y, Shape.Flange - z, RootRadius), At(web - y, z, EdgeRadius), At(-y, z)])),
            ShapeKind.Box => Region.Inside(RoundedRectangle(y, z, EdgeRadius), RoundedRectangle(y - web, z - Shape.Flange, RootRadius)),
            _ => Shape.Outline(),
        };
        var centroid = outline.Centroid;
        return outline.Map(point => point - centroid);
    }

    private static Corner At(double y, double z, double radius = 0) => (new(y, z), radius);

    /// <summary>Some corners with their mirror image, which comes after them unless it is asked for first.</summary>
    private static Corner[] Mirrored(Corner[] half, double flipY, double flipZ, bool first = false)
    {
        var image = half.Reverse().Select(corner => At(corner.Point.X * flipY, corner.Point.Y * flipZ, corner.Radius));
        return first ? [.. image, .. half] : [.. half, .. image];
    }

    private static Vector2[] RoundedRectangle(double y, double z, double radius)
    {
        var fitting = Math.Min(radius, Math.Min(y, z));
        return Arc.Rounded(Mirrored([At(y, -z, fitting), At(y, z, fitting)], -1, 1));
    }

    private double FlangeAt(double fromTip) => Shape.Flange + Slope * (fromTip - Gauge);
}
