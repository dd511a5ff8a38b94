using System.Globalization;
using Loadpath.Formats.Ifc;
using Loadpath.Formats.Step;

namespace Loadpath.Tests;

/// <summary>Real files, against the volumes and extents that web-ifc measures in them.</summary>
public class IfcCorpusTests(ITestOutputHelper output)
{
    private const double VolumeShare = 0.02;

    /// <summary>How far (m) an end of a body may be from where the other reader has it. The two facet curves differently.</summary>
    private const double Distance = 0.01;

    private static readonly string[] Types =
    [
        "IfcBeam", "IfcColumn", "IfcMember", "IfcSlab", "IfcWall", "IfcPlate", "IfcFooting", "IfcPile", "IfcRoof", "IfcStair",
        "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcBuildingElementProxy", "IfcProxy", "IfcBuildingElementPart",
    ];

    [Fact]
    public void Every_body_builds_and_nearly_all_agree_with_another_reader()
    {
        var files = Directory.GetFiles(Repository.Shared("corpus/analytical")).Where(path => File.Exists(Table(path)))
            .Concat(Directory.GetFiles(Repository.Shared("corpus/physical"))).OrderByDescending(path => new FileInfo(path).Length);
        var surveys = System.Collections.Concurrent.Partitioner.Create([.. files], loadBalance: true).AsParallel().Select(Survey).ToList();
        var rows = surveys.SelectMany(survey => survey.Rows).ToList();
        foreach (var row in rows.Where(row => !row.HasVolume || !row.HasPlace).OrderBy(row => row.Text, StringComparer.Ordinal))
            output.WriteLine(row.Text);
        output.WriteLine($"{surveys.Sum(survey => survey.Built)} bodies; of {rows.Count} rows, {rows.Count(row => row.HasVolume)} agree "
            + $"in volume and {rows.Count(row => row.HasPlace)} in position");

        // Only a file that has lost some of its instances may have a body that cannot be built.
        var faults = surveys.SelectMany(survey => survey.Faults).ToList();
        faults.ForEach(output.WriteLine);
        Assert.All(faults, fault => Assert.EndsWith("which is not in the file", fault));
        Assert.InRange(rows.Count(row => row.HasVolume) / (double)rows.Count, 0.98, 1);
        Assert.InRange(rows.Count(row => row.HasPlace) / (double)rows.Count, 0.98, 1);
    }

    private static (int Built, List<string> Faults, List<Row> Rows) Survey(string path)
    {
        var (ledger, name) = (new Ledger(), Path.GetFileNameWithoutExtension(path));
        var file = IfcContainer.Open(File.ReadAllBytes(path), ledger);
        var bodies = new IfcBodies(new(file.All("IfcProject").First().Optional("UnitsInContext"), ledger), ledger);
        var (built, faults) = (new List<(string Id, Solid Body)>(), new List<string>());
        foreach (var element in Types.SelectMany(file.All))
        {
            try
            {
                if (bodies.Of(element) is { } body)
                    built.Add((element.Text("GlobalId"), body));
                else if (element.Optional("Representation")?.All("Representations").Any(HoldsBody) == true)
                    faults.Add($"{name} {element}: no body");
            }
            catch (Exception fault) when (fault is GeometryException or StepException)
            {
                faults.Add($"{name} {element}: {fault.Message}");
            }
        }

        var (table, byId) = (Table(path), built.ToLookup(each => each.Id, each => each.Body));
        return (built.Count, faults, [..
            from line in File.Exists(table) ? File.ReadLines(table).Skip(1) : []
            let cells = line.Split('\t')
            where cells[4] == "1"
            let numbers = Array.ConvertAll(cells[5..], cell => double.Parse(cell, CultureInfo.InvariantCulture))
            select byId[cells[0]].Select(body => Compare($"{name} {cells[0]} {cells[1]}", body, numbers))
                .DefaultIfEmpty(new($"{name} {cells[0]} is missing", false, false)).MaxBy(row => (row.HasPlace, row.HasVolume))]);
    }

    private static string Table(string path) => Repository.Shared($"corpus/expected/{Path.GetFileNameWithoutExtension(path)}.tsv");

    private static bool HoldsBody(Entity shape) => shape.Text("RepresentationIdentifier") == "Body" && shape.All("Items").Any();

    private static Row Compare(string label, Solid body, double[] expected)
    {
        var plane = Idealization.PrincipalDirections.AcrossAxis(body);
        var volume = new SliceStack(body, plane).Volume;
        Vector3[] axes = [Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ];
        var miss = Enumerable.Range(0, 3).Max(axis => Miss(body, axes[axis], new(expected[1 + axis], expected[4 + axis])));
        return new(FormattableString.Invariant($"{label}: {volume:G6} m3 against {expected[0]:G6}, ends {miss:F3} m apart"),
            Math.Abs(volume - expected[0]) <= VolumeShare * expected[0], miss <= Distance);
    }

    /// <summary>Cuts may leave a body smaller than its stock, and only then is it sliced to find its ends.</summary>
    private static double Miss(Solid body, Vector3 axis, Interval expected)
    {
        double Gap(Interval found) => Math.Max(Math.Abs(found.Low - expected.Low), Math.Abs(found.High - expected.High));
        var plane = Frame.Of(Vector3.Zero, axis, Vector3.UnitX);
        var gap = Gap(body.Heights(plane));
        return gap <= Distance || !body.Cutters.Any() ? gap : Gap(new SliceStack(body, plane).HeightsWith(1e-6));
    }

    private sealed record Row(string Text, bool HasVolume, bool HasPlace);
}
