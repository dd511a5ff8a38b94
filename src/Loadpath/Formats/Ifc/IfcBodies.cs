using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Builds the solids of products from their shape representations.</summary>
internal sealed class IfcBodies
{
    private const int MostNesting = 64;
    private const int MostCuts = 100_000;

    private static readonly string[] BodyNames = ["Body", "Body-Fallback", "Facetation"];

    private readonly IfcUnits units;
    private readonly IfcPlacements placements;
    private readonly IfcCurves curves;
    private readonly IfcProfiles profiles;
    private readonly IfcFaces faces;
    private readonly Dictionary<long, Solid> maps = [];

    public IfcBodies(IfcUnits units, Ledger ledger)
    {
        this.units = units;
        placements = new(units);
        curves = new(units, placements, ledger);
        profiles = new(units, placements, curves);
        faces = new(placements);
    }

    /// <summary>The body of an element in world coordinates, less its openings, or null if it has none.</summary>
    public Solid? Of(Entity element) => Shape(element)?.Subtract([.. element.Referrers("IfcRelVoidsElement", "RelatingBuildingElement")
        .Select(relation => Shape(relation.Required("RelatedOpeningElement"))).OfType<Solid>()]);

    /// <summary>The name of the profile that an element is swept from, or an empty one.</summary>
    public static string ProfileName(Entity element)
    {
        var item = Body(element)?.All("Items").FirstOrDefault();
        for (var depth = 0; item is not null && !item.Is("IfcProfileDef") && depth < MostNesting; depth++)
        {
            item = item.Optional("SweptArea") ?? item.Optional("FirstOperand")
                ?? item.Optional("MappingSource")?.Required("MappedRepresentation").All("Items").FirstOrDefault();
        }
        return item?.Text("ProfileName") ?? "";
    }

    private static Entity? Body(Entity product) => (
        from name in BodyNames
        from shape in product.Optional("Representation")?.All("Representations") ?? []
        where shape.Text("RepresentationIdentifier").Equals(name, StringComparison.OrdinalIgnoreCase)
        select shape).FirstOrDefault();

    private Solid? Shape(Entity product) =>
        Body(product) is { } body ? Items(body, 0).Transformed(placements.World(product.Optional("ObjectPlacement"))) : null;

    private Solid Items(Entity representation, int depth) =>
        Solid.Union([.. representation.All("Items").Select(item => Item(item, depth))]);

    private Solid Item(Entity item, int depth) => item.TypeName switch
    {
        _ when depth > MostNesting => throw item.Fault("contains itself"),
        "IfcMappedItem" => Mapped(item, depth),
        "IfcExtrudedAreaSolid" => Extrusion(item),
        "IfcBooleanResult" or "IfcBooleanClippingResult" => Boolean(item, depth),
        "IfcFacetedBrep" or "IfcFacetedBrepWithVoids" =>
            faces.Shell(item.Required("Outer")).Subtract([.. item.All("Voids").Select(faces.Shell)]),
        "IfcFaceBasedSurfaceModel" => Solid.Union([.. item.All("FbsmFaces").Select(faces.Shell)]),
        "IfcShellBasedSurfaceModel" => Solid.Union([.. item.All("SbsmBoundary").Select(faces.Shell)]),
        "IfcTriangulatedFaceSet" or "IfcPolygonalFaceSet" => faces.Tessellation(item),
        _ => throw new GeometryException($"its body is an {item.TypeName}, which is not supported"),
    };

    private Solid Mapped(Entity item, int depth)
    {
        var map = item.Required("MappingSource");
        if (!maps.TryGetValue(map.Id, out var shape))
            shape = maps[map.Id] = Items(map.Required("MappedRepresentation"), depth + 1);
        return shape.Transformed(
            placements.Operator(item.Required("MappingTarget")) * Transform.From(placements.Axes(map.Optional("MappingOrigin"))));
    }

    private Solid Extrusion(Entity item)
    {
        var path = IfcPlacements.Direction(item.Required("ExtrudedDirection")) * item.Number("Depth") * units.Length;
        return Polyhedron.Prism(profiles.Outline(item.Required("SweptArea")), path)
            .Transformed(Transform.From(placements.Axes(item.Optional("Position"))));
    }

    /// <summary>A body with many cuts is a long chain through the first operands, so the chain is walked, not recursed.</summary>
    private Solid Boolean(Entity item, int depth)
    {
        var tools = new List<Entity>();
        for (; item["Operator"].Enumeration == "DIFFERENCE"; item = item.Required("FirstOperand"))
            tools.Add(tools.Count < MostCuts ? item.Required("SecondOperand") : throw item.Fault("contains itself"));

        var body = Item(tools.Count > 0 ? item : item.Required("FirstOperand"), depth + 1);
        var bounds = body.Bounds;
        Solid Operand(Entity operand) => operand.Is("IfcHalfSpaceSolid") ? HalfSpace(operand, bounds) : Item(operand, depth + 1);
        return item["Operator"].Enumeration switch
        {
            _ when tools.Count > 0 => body.Subtract(tools.ConvertAll(Operand)),
            "UNION" => Solid.Union([body, Operand(item.Required("SecondOperand"))]),
            "INTERSECTION" => body.Intersect(Operand(item.Required("SecondOperand"))),
            _ => throw item.Fault("has no known Operator"),
        };
    }

    private Solid HalfSpace(Entity item, Box body)
    {
        var surface = item.Required("BaseSurface");
        if (!surface.Is("IfcPlane"))
            throw new GeometryException($"it is cut by an {surface.TypeName}, which is not supported");

        // With the agreement flag set, the normal points away from the half-space.
        var plane = placements.Axes(surface.Required("Position"));
        var half = Polyhedron.Above(item["AgreementFlag"].Boolean == true ? Frame.Of(plane.Origin, -plane.Z, plane.X) : plane, body);
        if (item.Optional("PolygonalBoundary") is not { } boundary)
            return half;

        var position = placements.Axes(item.Required("Position"));
        var heights = half.Heights(position);
        return half.Intersect(Polyhedron.Loft(
            Region.Inside(curves.Ring(boundary)), [position.Raised(heights.Low).Point, position.Raised(heights.High).Point]));
    }
}
