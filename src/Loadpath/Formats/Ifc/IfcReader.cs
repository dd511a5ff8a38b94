using Loadpath.Formats.Step;

namespace Loadpath.Formats.Ifc;

/// <summary>Reads the physical model of an IFC file as a <see cref="Building"/>.</summary>
internal sealed class IfcReader
{
    /// <summary>A model further than this (m) from the world's origin gets an origin of its own, to keep its digits.</summary>
    private const double FarAway = 1000;

    private static readonly (string Type, ElementKind Kind)[] Kinds =
    [
        ("IfcColumn", ElementKind.Column), ("IfcBeam", ElementKind.Beam), ("IfcMember", ElementKind.Member),
        ("IfcSlab", ElementKind.Slab), ("IfcRoof", ElementKind.Slab), ("IfcWall", ElementKind.Wall), ("IfcPlate", ElementKind.Plate),
        ("IfcFooting", ElementKind.Footing), ("IfcPile", ElementKind.Pile), ("IfcDeepFoundation", ElementKind.Pile),
        ("IfcStair", ElementKind.Stair), ("IfcStairFlight", ElementKind.Stair),
        ("IfcRamp", ElementKind.Stair), ("IfcRampFlight", ElementKind.Stair),
        ("IfcCurtainWall", ElementKind.CurtainWall), ("IfcRailing", ElementKind.Railing),
    ];

    private readonly IfcBodies bodies;
    private readonly IfcMaterials materials;

    private IfcReader(IfcUnits units, Ledger ledger) => (bodies, materials) = (new(units, ledger), new(units));

    /// <param name="text">The bytes of the file.</param>
    /// <param name="name">What to call the file in messages.</param>
    /// <param name="ledger">Takes what was assumed in reading.</param>
    /// <exception cref="InputException">The file as a whole cannot be read.</exception>
    public static Building Read(byte[] text, string name, Ledger ledger)
    {
        try
        {
            var file = IfcContainer.Open(text, ledger);
            var project = file.All("IfcProject").FirstOrDefault();
            var reader = new IfcReader(
                new(project?.Optional("UnitsInContext") ?? file.All("IfcUnitAssignment").FirstOrDefault(), ledger), ledger);
            var elements = file.All("IfcElement").Where(element => !element.Is("IfcFeatureElement") && !element.Is("IfcVirtualElement"))
                .Select(reader.Element).ToList();
            NoteOddities(file, elements, ledger);

            var origin = OriginFor(elements);
            return new(project?.Text("Name") ?? "", origin,
                origin == Vector3.Zero ? elements : elements.ConvertAll(element => element.Moved(-origin)));
        }
        catch (StepException fault)
        {
            throw new InputException($"{name}: {fault.Message}.", fault);
        }
    }

    private static ElementKind KindOf(Entity element) => Array.Find(Kinds, pair => element.Is(pair.Type)).Kind switch
    {
        ElementKind.Slab when element.Role == "BASESLAB" => ElementKind.BaseSlab,
        var kind => kind,
    };

    private static Vector3 OriginFor(List<Element> elements)
    {
        var centers = elements.Select(element => element.Body?.Bounds.Center).OfType<Vector3>().Where(center => center.IsFinite).ToList();
        double Shift(int axis) => centers.Select(center => center[axis]).Order().ElementAtOrDefault(centers.Count / 2) is var median
            && Math.Abs(median) > FarAway ? Math.Round(median) : 0;
        return new(Shift(0), Shift(1), Shift(2));
    }

    private static void NoteOddities(StepFile file, List<Element> elements, Ledger ledger)
    {
        if (file.All("IfcStructuralMember").Any())
            ledger.Note(
                FindingKind.SourceNote, "The file also holds an analysis model, which is ignored: only the physical elements are read.");
        foreach (var twins in elements.GroupBy(element => element.GlobalId).Where(group => group.Count() > 1))
            ledger.Note(FindingKind.SourceDefect,
                "Several elements have the same GlobalId. Each is modeled, but they cannot be told apart.", twins);
    }

    private Element Element(Entity entity)
    {
        var element = new Element
        {
            GlobalId = $"#{entity.Id}",
            TypeName = entity.TypeName,
            Kind = Array.Find(Kinds, pair => entity.Is(pair.Type)).Kind
        };
        try
        {
            element = element with { GlobalId = entity["GlobalId"].Text ?? element.GlobalId, Name = entity.Text("Name").Trim() };
            element = element with
            {
                Kind = KindOf(entity),
                Storey = entity.Ancestors.FirstOrDefault(place => place.Is("IfcBuildingStorey"))?.Text("Name") ?? "",
                PartOf = [.. entity.Ancestors.Where(whole => whole.Is("IfcElement")).Select(KindOf)],
                HasParts = entity.HasParts,
            };
            return element.Kind is ElementKind.Other or ElementKind.Stair or ElementKind.CurtainWall or ElementKind.Railing
                ? element
                : element with
                {
                    LoadBearing = entity.Properties.Where(property => property.Text("Name") == "LoadBearing")
                    .Select(property => property["NominalValue"].Boolean).FirstOrDefault(flag => flag is not null),
                    Materials = materials.Of(entity),
                    ProfileName = IfcBodies.ProfileName(entity),
                    Body = bodies.Of(entity),
                };
        }
        catch (Exception fault) when (fault is StepException or GeometryException)
        {
            return element with { Fault = fault.Message };
        }
    }
}
