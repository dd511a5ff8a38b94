namespace Loadpath.Idealization;

/// <summary>What is to be done with an element, before anything is known of what touches it.</summary>
internal enum Role
{
    Excluded,

    /// <summary>Only its weight counts.</summary>
    Load,

    /// <summary>It is said not to bear, but will if something turns out to depend on it.</summary>
    Doubtful,
    Bearing,
    Foundation,

    /// <summary>A small piece of a connection, which shows that what it touches is joined.</summary>
    Fitting,
}

/// <summary>A role, and the evidence for it in an engineer's words.</summary>
internal sealed record Verdict(Role Role, string Reason);

/// <summary>Weighs an element's type, flag, name, material and size to decide whether it bears. The engineer overrules them all.</summary>
internal sealed class Bearing
{
    /// <summary>Nobody casts concrete this thick (m) as a partition or a finish.</summary>
    private const double StructuralConcrete = 0.145;

    /// <summary>No member is thinner than this (m), unless it is of metal.</summary>
    private const double ThinnestSolid = 0.03, ThinnestTimber = 0.012;

    /// <summary>Gussets, cleats, corbels and base plates are smaller than this (m), and than this share of the whole model.</summary>
    private const double LargestFitting = 0.85, LargestFittingShare = 0.08;

    private readonly MaterialChoice materials;
    private readonly Vocabulary vocabulary = new();
    private readonly double fittingSize;
    private readonly bool isAllProxies;

    /// <summary>The kinds that are all marked as not bearing. Exporters write that unless told otherwise, so it says little.</summary>
    private readonly HashSet<ElementKind> unflagged;

    public Bearing(Building building, MaterialChoice materials)
    {
        this.materials = materials;
        var bodies = building.Elements
            .Where(element => element is { Body: not null, StandsAside: null, Kind: < ElementKind.CurtainWall, PartOf: var wholes }
            && !wholes.Any(kind => kind is ElementKind.Stair or ElementKind.CurtainWall or ElementKind.Railing)).ToList();
        var typed = bodies.FindAll(element => element.Kind is not (ElementKind.Proxy or ElementKind.Stair));
        isAllProxies = typed.Count == 0;
        fittingSize = Math.Min(LargestFitting, LargestFittingShare * Span(isAllProxies ? bodies : typed));
        unflagged = [.. typed.GroupBy(element => element.Kind).Where(kind => kind.All(element => element.LoadBearing == false))
            .Select(kind => kind.Key)];
    }

    public static bool IsTypedAsBar(Element element) => element.Kind is ElementKind.Column or ElementKind.Beam or ElementKind.Member
        or ElementKind.Pile or ElementKind.Proxy;

    public Verdict Judge(Element element, Choices choices) =>
        ByEngineer(element, choices) ?? ByType(element) ?? ByName(element) ?? ByMaterial(element) ?? BySize(element)
            ?? ByHint(element) ?? ByFlag(element);

    /// <summary>The greater of a model's height and its width in plan, which does not change as the model is turned.</summary>
    private static double Span(List<Element> elements)
    {
        var points = elements.SelectMany(element => element.Body!.Points).ToList();
        var hull = ConvexHull.Of(points.Select(point => point.XY));
        return Math.Max(Interval.Of(points.Select(point => point.Z)).Length,
            hull.Select(a => hull.Max(a.DistanceTo)).DefaultIfEmpty().Max());
    }

    private static Verdict? ByEngineer(Element element, Choices choices)
    {
        var reason = $"set by {choices.DecidedBy}";
        return (choices.Form, choices.Bearing) switch
        {
            (null, null) => null,
            (Form.Excluded, _) => new(Role.Excluded, reason),
            _ when element is { Body: null, Fault: null } || element.StandsAside is not null => null,
            (Form.Load, _) or (null, false) => new(Role.Load, reason),
            (Form.Support, _) => new(Role.Foundation, reason),
            (null, true) when element.Kind is ElementKind.Footing or ElementKind.Pile => new(Role.Foundation, reason),
            _ => new(Role.Bearing, reason),
        };
    }

    private static Verdict? ByType(Element element) => element switch
    {
        { StandsAside: { } reason } => new(Role.Excluded, reason),
        { Kind: ElementKind.Other or ElementKind.Railing } =>
            new(Role.Excluded, $"an {element.TypeName} is not a structural element"),
        _ when element.PartOf.Contains(ElementKind.Railing) => new(Role.Excluded, "part of a railing"),
        { Body: null, Fault: null } => new(Role.Excluded, "it has no body in the source"),
        { Kind: ElementKind.Covering or ElementKind.Ceiling } => new(Role.Load, "a covering"),
        _ when element.PartOf.Append(element.Kind).Contains(ElementKind.CurtainWall) => new(Role.Load, "a curtain wall, or part of one"),
        _ when element.Kind == ElementKind.Stair || element.PartOf.Contains(ElementKind.Stair) => new(Role.Load, "a stair, or part of one"),
        { Kind: ElementKind.Footing } => new(Role.Foundation, "a footing"),
        { Kind: ElementKind.Pile } => new(Role.Foundation, "a pile"),
        { Kind: ElementKind.Bearing } => new(Role.Bearing, "a bridge bearing"),
        _ => null,
    };

    /// <summary>Names are loose, so one that speaks against bearing gives way to a flag that speaks for it.</summary>
    private Verdict? ByName(Element element) => vocabulary[element] switch
    {
        Meaning.Pile when IsTypedAsBar(element) => new(Role.Foundation, "its name says that it is a pile"),
        Meaning.Footing when element.Kind != ElementKind.Wall => new(Role.Foundation, "its name says that it is a footing"),
        _ when element.LoadBearing == true => null,
        Meaning.Formwork => new(Role.Excluded, "its name says that it is formwork"),
        Meaning.Fastener => new(Role.Excluded, "its name says that it is a fastener, an insert or reinforcement"),
        Meaning.Service => new(Role.Excluded, "its name says that it is drainage or a duct"),
        Meaning.Railing => new(Role.Load, "its name says that it is a railing"),
        _ => null,
    };

    private Verdict? ByHint(Element element) => vocabulary[element] switch
    {
        _ when element.LoadBearing == true => null,
        Meaning.Finish when !IsTypedAsBar(element) => new(Role.Doubtful, "its name says that it is a finish"),
        Meaning.Partition => new(Role.Doubtful, "its name says that it is a partition"),
        _ => null,
    };

    private Verdict? ByMaterial(Element element)
    {
        var families = element.Materials.Where(material => material.LayerThickness is not 0).Select(materials.FamilyOf).ToList();
        var isFrame = element is { Kind: ElementKind.Beam or ElementKind.Column, LoadBearing: true };
        if (families.Count > 0 && families.TrueForAll(family => family == MaterialFamily.Finish) && !isFrame)
            return new(element.Kind == ElementKind.Proxy ? Role.Excluded : Role.Load, "it is made of materials that bear nothing");
        if (element.Kind != ElementKind.Proxy || element.LoadBearing == true || isAllProxies || vocabulary[element] == Meaning.Structure)
            return null;
        return families.Exists(family => family is MaterialFamily.Concrete or MaterialFamily.Masonry)
            ? new(Role.Doubtful, "a proxy, which nothing but its material speaks for")
            : new(Role.Excluded, "a proxy, with no flag, name or material to show that it is structural");
    }

    private Verdict? BySize(Element element)
    {
        if (element.Body is null || Reducer.Sides(element.Body) is not [var thin, var middle, var longest])
            return null;

        // A short length of a rolled section is a stub or a strut, which carries load from one member to another.
        var isStub = IsTypedAsBar(element) && middle < 3 * thin && thin > 0.04 && longest > Math.Max(0.24, 1.2 * middle);
        if (longest < fittingSize && !isStub)
            return new(Role.Fitting, "a small piece, such as a gusset, cleat, pad or bolt");
        if (element.Materials.Count == 0)
            return null;
        var thinnest = materials.MainFamily(element) switch
        {
            MaterialFamily.Concrete or MaterialFamily.Masonry => ThinnestSolid,
            MaterialFamily.Timber => element.Kind == ElementKind.Slab ? ThinnestSolid - 0.008 : ThinnestTimber,
            null when element.Kind is ElementKind.Slab or ElementKind.Wall => ThinnestTimber,
            _ => 0,
        };
        return thin <= thinnest + 1e-4 ? new(Role.Load, "it is too thin, for its material, to bear anything") : null;
    }

    private Verdict ByFlag(Element element)
    {
        if (element.LoadBearing != false)
            return new(Role.Bearing, element.LoadBearing == true ? "marked as load-bearing" : "");
        if (!unflagged.Contains(element.Kind))
            return new(Role.Doubtful, "marked as not load-bearing");

        // A frame bears whatever the file says. Whether a wall or floor does shows in what it is made of, or what it carries.
        var isCast = (materials.MainFamily(element), element.Kind) is (MaterialFamily.Concrete, _) or (null, ElementKind.Slab)
            && element.Body is not null && Reducer.Sides(element.Body)[0] >= StructuralConcrete
            && materials.BearingThickness(element) is not < StructuralConcrete;
        return IsTypedAsBar(element) || isCast
            ? new(Role.Bearing, "marked as not load-bearing, but so is every element of its type")
            : new(Role.Doubtful, "marked as not load-bearing");
    }
}
