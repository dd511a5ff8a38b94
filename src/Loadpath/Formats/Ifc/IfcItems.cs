using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Builds the items of shape representations, and the trees of maps and booleans over them.</summary>
internal sealed class IfcItems
{
    public const int MostNesting = 64;

    /// <summary>The most items in one representation, counting each as often as it is used. Reuse can double them at each level.</summary>
    private const int MostItems = 100_000;

    private static readonly string[] NotSolids =
    [
        "IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcTextLiteral", "IfcAnnotationFillArea", "IfcPlacement", "IfcDirection",
        "IfcStyledItem", "IfcLightSource", "IfcEdge", "IfcVertex", "IfcSurface", "IfcBoundingBox", "IfcDraughtingCallout",
    ];

    private readonly IfcPlacements placements;
    private readonly IfcFaces faces;
    private readonly IfcSweeps sweeps;
    private readonly IfcSectionedSolids sectioned;
    private readonly IfcPrimitives primitives;
    private readonly Dictionary<long, (Solid? Shape, int Items)> maps = [];
    private int items;

    public IfcItems(IfcUnits units, IfcPlacements placements, Ledger ledger)
    {
        var (profiles, surfaces) = (new IfcProfiles(units, placements, placements.Curves), new IfcSurfaces(units, placements));
        this.placements = placements;
        faces = new(placements, surfaces, ledger);
        sweeps = new(units, placements, profiles, surfaces, ledger);
        sectioned = new(placements, profiles);
        primitives = new(units, placements);
    }

    /// <summary>The union of the solids in a representation, or null if it has none.</summary>
    public Solid? Of(Entity representation)
    {
        items = 0;
        return Union(representation, 0);
    }

    public Solid BoundingBox(Entity box) => primitives.BoundingBox(box);

    private Solid? Union(Entity representation, int depth)
    {
        var all = representation.All("Items").Where(item => !NotSolids.Any(item.Is)).ToList();

        // The sides of one body may be spread over several surface models, so all of them are assembled together.
        var surfaces = all.FindAll(item => Sheets(item).Any());
        var solids = all.Except(surfaces).Select(item => item.Is("IfcMappedItem") ? Mapped(item, depth) : Item(item, depth))
            .Append(surfaces.Count > 0 ? faces.Enclosed(surfaces.SelectMany(Sheets)) : null).OfType<Solid>().ToList();
        return solids.Count > 0 ? Solid.Union(solids) : null;
    }

    private static IEnumerable<Entity> Sheets(Entity item) =>
        item.Is("IfcConnectedFaceSet") ? [item] : item.All("FbsmFaces").Concat(item.All("SbsmBoundary"));

    private void Count(Entity item, int depth, int more = 1)
    {
        if (depth > MostNesting)
            throw item.Fault($"contains itself, or is nested more than {MostNesting} deep");
        if ((items += more) > MostItems)
            throw item.Fault($"contains itself, or is part of a body of more than {MostItems} items");
    }

    private Solid Item(Entity item, int depth)
    {
        Count(item, depth);
        return item switch
        {
            _ when item.Is("IfcSweptAreaSolid") => sweeps.Area(item),
            _ when item.Is("IfcBooleanResult") => Boolean(item, depth),
            _ when item.Is("IfcManifoldSolidBrep") =>
                faces.Enclosed([item.Required("Outer")]).Subtract([.. item.All("Voids").Select(shell => faces.Enclosed([shell]))]),
            _ when item.Is("IfcTessellatedFaceSet") => faces.Tessellation(item),
            _ when item.Is("IfcSweptDiskSolid") => sweeps.Disk(item),
            _ when item.Is("IfcSectionedSolidHorizontal") => sectioned.Horizontal(item),
            _ when item.Is("IfcSectionedSpine") => sectioned.Spine(item),
            _ when item.Is("IfcCsgSolid") => Item(item.Required("TreeRootExpression"), depth + 1),
            _ when item.Is("IfcCsgPrimitive3D") => primitives.Primitive(item),
            _ when item.Is("IfcMappedItem") => Mapped(item, depth) ?? throw item.Fault("maps no solid"),
            _ when Sheets(item).Any() => faces.Enclosed(Sheets(item)),
            _ => throw new GeometryException($"its body is an {item.TypeName}, which is not supported"),
        };
    }

    private Solid? Mapped(Entity item, int depth)
    {
        var map = item.Required("MappingSource");
        var isKnown = maps.TryGetValue(map.Id, out var known);
        Count(item, depth, 1 + known.Items);
        if (!isKnown)
        {
            var before = items;
            known = maps[map.Id] = (Union(map.Required("MappedRepresentation"), depth + 1), items - before);
        }
        return known.Shape?.Transformed(
            placements.Operator(item.Required("MappingTarget")) * Transform.From(placements.Axes(map.Optional("MappingOrigin"))));
    }

    /// <summary>A body with many cuts is a long chain through the first operands, so the chain is walked, not recursed.</summary>
    private Solid Boolean(Entity item, int depth)
    {
        var operation = item["Operator"].Enumeration;
        if (operation is not ("DIFFERENCE" or "UNION" or "INTERSECTION"))
            throw item.Fault("has no known Operator");

        var operands = new List<Entity>();
        do
        {
            Count(item, depth);
            operands.Add(item.Required("SecondOperand"));
            item = item.Required("FirstOperand");
        }
        while (operation != "INTERSECTION" && item.Is("IfcBooleanResult") && item["Operator"].Enumeration == operation);
        if (operation == "INTERSECTION" && item.Is("IfcHalfSpaceSolid"))
            (item, operands[0]) = (operands[0], item);

        var body = Item(item, depth + 1);
        var bounds = body.Bounds;
        var others = operands.ConvertAll(operand =>
            operand.Is("IfcHalfSpaceSolid") && operation != "UNION" ? primitives.HalfSpace(operand, bounds) : Item(operand, depth + 1));
        return operation switch
        {
            "DIFFERENCE" => body.Subtract(others),
            "UNION" => Solid.Union([body, .. others]),
            _ => body.Intersect(others[0]),
        };
    }
}
