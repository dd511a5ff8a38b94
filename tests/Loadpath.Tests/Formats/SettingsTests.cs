using Loadpath.Formats;
using Loadpath.Formats.Toml;

namespace Loadpath.Tests;

public class SettingsTests
{
    [Theory]
    [InlineData("[mesh]\nsize = \"300 mm\"", 0.3)]
    [InlineData("mesh.size = '2ft'", 0.6096)]
    [InlineData("mesh = { size = '.25 m' }", 0.25)]
    public void Lengths_are_read_with_their_units(string text, double size) =>
        Near.Share(size, SettingsReader.Read(text, "s.toml").MeshSize!.Value, 1e-12);

    [Theory]
    [InlineData("[mesh]\n\nsise = '1 m'", "s.toml, line 3: mesh.sise is not a setting; those here are size")]
    [InlineData("# note\n[meshes]", "s.toml, line 2: meshes is not a setting")]
    [InlineData("[mesh]\nsize = 300", "s.toml, line 2: mesh.size must be a number and a unit (m, cm, mm, ft, in) in quotes")]
    [InlineData("[mesh]\nsize = '-1 m'", "s.toml, line 2: mesh.size is -1 m, but must be from 0.005 to 100 m")]
    [InlineData("nastran.beams = 'CROD'", "s.toml, line 1: nastran.beams must be \"CBEAM\" or \"CBAR\"")]
    [InlineData("analysis.modes = 2.5", "s.toml, line 1: analysis.modes must be a whole number")]
    [InlineData("[mesh]\nsize = \n", "s.toml, line 2: ")]
    public void A_mistake_is_named_with_its_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => SettingsReader.Read(text, "s.toml")).Message);

    [Fact]
    public void An_absurd_mesh_size_is_refused_before_meshing() =>
        Assert.Contains(
            "4,000,000 elements", Assert.Throws<InputException>(() => Run.Of(Specimens.SlabOnColumns(), "mesh.size = '5 mm'")).Message);

    [Theory]
    [InlineData("0aB_$", "0aB_$")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    public void Text_stays_text_in_a_table(string text, string cell) => Assert.Equal(cell, ResultTables.Text(text));
}
