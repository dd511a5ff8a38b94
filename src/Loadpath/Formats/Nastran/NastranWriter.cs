namespace Loadpath.Formats.Nastran;

/// <summary>Writes a mesh as a runnable Nastran deck, in m, N, kg and s, with grids and offsets in the basic system.</summary>
internal sealed class NastranWriter
{
    private const int SupportSet = 1, ModeSet = 1, FirstLoadSet = 11;

    private readonly Mesh mesh;
    private readonly NastranSettings settings;
    private readonly CardWriter cards;
    private readonly OrderedDictionary<Material, int> materials = [];
    private readonly OrderedDictionary<(Section Section, Material Material), (int Id, BeamProperty Card)> beamProperties = [];
    private readonly OrderedDictionary<(double Thickness, Material Material), int> shellProperties = [];

    /// <summary>Finite elements, rigid bodies and springs share one run of numbers.</summary>
    private int lastElement;

    private NastranWriter(Mesh mesh, NastranSettings settings, TextWriter output)
    {
        (this.mesh, this.settings, cards) = (mesh, settings, new(output));
        foreach (var element in mesh.Elements)
            materials.TryAdd(element.Material, materials.Count + 1);
        foreach (var beam in mesh.Beams)
            beamProperties.TryAdd((beam.Section, beam.Material), (beamProperties.Count + 1, new(beam.Section, settings)));
        foreach (var shell in mesh.Shells)
            shellProperties.TryAdd((Rounded(shell.Thickness), shell.Material), beamProperties.Count + shellProperties.Count + 1);
    }

    public static void Write(Mesh mesh, string title, Settings settings, TextWriter output, Ledger ledger)
    {
        var writer = new NastranWriter(mesh, settings.Nastran, output);
        writer.cards.Comment("Written by Loadpath, in m, N, kg and s.");
        foreach (var line in writer.Control(title))
            output.WriteLine(line);
        writer.Bulk(settings.ModeCount);
        output.WriteLine("ENDDATA");
        writer.NoteApproximations(ledger);
    }

    /// <summary>Lengths and directions are good to a nanometer at best, and the rest is round-off.</summary>
    private static double Rounded(double value) => Math.Round(value, 7) + 0.0;

    private static object?[] Fields(Vector3 vector) => [Rounded(vector.X), Rounded(vector.Y), Rounded(vector.Z)];

    private static string Label(string text) => CardWriter.Plain(text.Replace('$', '?').Replace(',', ' '), 56).Trim();

    private IEnumerable<string> Control(string title) =>
    [
        settings.SolvesModes ? "SOL 103" : "SOL 101",
        "CEND",
        $"TITLE = Loadpath {Label(title)}".TrimEnd(),
        "ECHO = NONE",
        Invariant($"SPC = {SupportSet}"),
        "DISPLACEMENT = ALL",
        .. settings.SolvesModes ? [Invariant($"METHOD = {ModeSet}")] : mesh.LoadCases
            .SelectMany((loads, i) =>
                new[] { Invariant($"SUBCASE {i + 1}"), $"  LABEL = {Label(loads.Name)}", Invariant($"  LOAD = {FirstLoadSet + 3 * i}") })
            .Prepend("SPCFORCES = ALL"),
        "BEGIN BULK",
    ];

    private void Bulk(int modeCount)
    {
        // Stock shells have no drilling stiffness of their own.
        cards.Card("PARAM", "AUTOSPC", "YES");
        if (settings.SolvesModes)
            cards.Card("EIGRL", ModeSet, null, null, Math.Max(modeCount, 1));
        WriteProperties();

        cards.Comment("Grids");
        foreach (var (index, point) in mesh.Nodes.Index())
            cards.Card("GRID", [index + 1, null, .. Fields(point)]);
        WriteElements();

        cards.Comment("Rigid joints and supports");
        foreach (var body in mesh.RigidBodies)
            cards.Card("RBE2", [++lastElement, body.Leader.Number, 123456, .. body.Followers.Select(node => (object)node.Number)]);
        WriteSupports();
        foreach (var (i, loads) in mesh.LoadCases.Index())
            WriteLoads(loads, FirstLoadSet + 3 * i);
    }

    private void WriteProperties()
    {
        foreach (var (material, id) in materials)
        {
            // Given all three constants, a shell would take a G that does not fit E and ν for its shear in plane.
            var isIsotropic = Math.Abs(2 * material.ShearModulus * (1 + material.PoissonRatio) / material.YoungModulus - 1) < 1e-9;
            cards.Comment($"Material {material.Name}");
            cards.Card("MAT1", id, material.YoungModulus, material.ShearModulus, material.PoissonRatio, material.Density);
            if (!isIsotropic && shellProperties.Keys.Any(key => key.Material == material))
                cards.Card("MAT1", materials.Count + id, material.YoungModulus, null, material.PoissonRatio, material.Density);
            foreach (var ((thickness, _), property) in shellProperties.Where(pair => pair.Key.Material == material))
            {
                var inPlane = isIsotropic ? id : materials.Count + id;
                cards.Card("PSHELL", property, inPlane, thickness, inPlane, null, id);
            }
        }
        foreach (var ((_, material), (id, card)) in beamProperties)
            card.Write(cards, id, materials[material]);
    }

    private void WriteElements()
    {
        Element? source = null;
        foreach (var element in mesh.Elements)
        {
            if (element.Source != source)
                cards.Comment($"{element.Source.GlobalId} {element.Source.TypeName} {element.Source.Name}");
            source = element.Source;
            object?[] nodes = [.. element.Nodes.Select(node => (object)node.Number)];
            if (element is BeamElement beam)
                WriteBeam(beam, nodes);
            else if (element is ShellElement shell)
                cards.Card(nodes.Length == 4 ? "CQUAD4" : "CTRIA3",
                    [++lastElement, shellProperties[(Rounded(shell.Thickness), shell.Material)], .. nodes, null,
                        shell.Offset == 0 ? null : shell.Offset]);
        }
    }

    private void WriteBeam(BeamElement beam, object?[] nodes)
    {
        var (id, property) = beamProperties[(beam.Section, beam.Material)];
        var axes = beam.Axes(mesh);
        Vector3 Global(Vector2 inSection) => axes.Y * inSection.X + axes.Z * inSection.Y;
        var (start, end) = (beam.StartOffset + Global(property.Axis), beam.EndOffset + Global(property.Axis));
        object?[] offsets = start == Vector3.Zero && end == Vector3.Zero ? [] : [.. Fields(start), .. Fields(end)];
        cards.Card(settings.UsesBars ? "CBAR" : "CBEAM",
            [++lastElement, id, .. nodes, .. Fields(Global(property.Orientation)), null, property.PinFlags(beam.StartRelease),
                property.PinFlags(beam.EndRelease), .. offsets]);
    }

    private void WriteSupports()
    {
        foreach (var alike in mesh.Supports.Where(support => support.Restraint.Held != Freedoms.None)
            .GroupBy(support => support.Restraint.Held))
        {
            var components = string.Concat("123456".Where((_, i) => alike.First().Restraint.Holds(i)));
            foreach (var line in alike.Chunk(6))
                cards.Card("SPC1", [SupportSet, components, .. line.Select(support => (object)support.Node.Number)]);
        }
        foreach (var (node, restraint) in mesh.Supports)
        {
            foreach (var i in Enumerable.Range(0, 6).Where(i => restraint.Springs[i] > 0 && !restraint.Holds(i)))
                cards.Card("CELAS2", ++lastElement, restraint.Springs[i], node.Number, i + 1);
        }
    }

    /// <summary>Gravity may not share a set with other loads, so a case with both is the sum of the two sets after its own.</summary>
    private void WriteLoads(LoadCase loads, int set)
    {
        cards.Comment($"Load case {loads.Name}");
        var isMixed = loads.Acceleration != Vector3.Zero && loads.NodeLoads.Count + loads.BeamLoads.Count > 0;
        var (gravity, others) = isMixed ? (set + 1, set + 2) : (set, set);
        if (isMixed)
            cards.Card("LOAD", set, 1.0, 1.0, gravity, 1.0, others);
        if (loads.Acceleration != Vector3.Zero)
            cards.Card("GRAV", [gravity, null, loads.Acceleration.Length, .. Fields(loads.Acceleration.Unit)]);
        foreach (var (node, load) in loads.NodeLoads)
        {
            foreach (var (name, vector) in new[] { ("FORCE", load.Linear), ("MOMENT", load.Angular) }
                .Where(part => part.Item2 != Vector3.Zero))
                cards.Card(name, others, node.Number, null, 1.0, vector.X, vector.Y, vector.Z);
        }
        foreach (var (beam, perMeter) in loads.BeamLoads)
        {
            foreach (var axis in Enumerable.Range(0, 3).Where(axis => perMeter[axis] != 0))
                cards.Card("PLOAD1", others, beam + 1, $"F{"XYZ"[axis]}", "FR", 0.0, perMeter[axis], 1.0, perMeter[axis]);
        }
    }

    private void NoteApproximations(Ledger ledger)
    {
        foreach (var beam in mesh.Beams.DistinctBy(beam => beam.Source))
        {
            var shape = beamProperties[(beam.Section, beam.Material)].Card.Shape;
            if (shape is not null && Math.Abs(shape.Outline().Area / beam.Section.Area - 1) is > 0.005 and var change)
                ledger.Note(FindingKind.ExportApproximate,
                    "With nastran.shapes, sections lose their fillets and slopes, and so change their area.", change, beam.Source);
            if (shape is null && settings.UsesShapes)
                ledger.Note(FindingKind.ExportApproximate,
                    "Sections that Nastran's library lacks are written as numbers, despite nastran.shapes.", beam.Source);
            if (shape is null && settings.UsesBars && beam.Section.Iyz != 0)
                ledger.Note(FindingKind.ExportApproximate,
                    "A PBAR with a product of inertia has no shear deformation; nastran.beams = \"CBEAM\" keeps it.", beam.Source);
        }
    }
}
