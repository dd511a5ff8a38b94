using System.Text;
using Loadpath.Formats.Step;

namespace Loadpath.Tests;

public class StepTests
{
    [Theory]
    [InlineData("it''s", "it's")]
    [InlineData(@"a\\b", @"a\b")]
    [InlineData(@"St\S\|tze", "Stütze")]
    [InlineData(@"\PE\\S\P", "а")]
    [InlineData(@"W\X\E4nde", "Wände")]
    [InlineData(@"\X2\6DF751DD571F\X0\ C30", "混凝土 C30")]
    [InlineData("\\X2\\6DF7\r\n51DD\\X0\\", "混凝")]
    [InlineData(@"\X4\0001F3D7\X0\", "🏗")]
    [InlineData(@"C:\temp\X2\12", @"C:\temp\X2\12")]
    [InlineData("a; /* b */ #1=c", "a; /* b */ #1=c")]
    [InlineData("Träger", "Träger")]
    public void Strings_are_decoded(string literal, string text) =>
        Assert.Equal(text, Parse($"#1=IFCMATERIAL('{literal}',$,$);").Find(1)!.Text("Name"));

    [Fact]
    public void Comments_and_line_breaks_may_stand_between_any_tokens()
    {
        var file = Parse("/* it's; #9=X(); */ #7 /* a */ =\n IfcCartesianPoint /* ' */ ( (1., /* ; */ -2.5E-1,\r\n+3) ) ;");
        var point = Assert.Single(file.All("IfcPoint"));
        Assert.Equal([1, -0.25, 3], point.Numbers(point["Coordinates"]));
    }

    [Fact]
    public void A_complex_instance_has_the_types_and_attributes_of_all_its_parts()
    {
        var unit = Assert.Single(Parse("#1=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.));").All("IfcNamedUnit"));
        Assert.Equal(("IfcSIUnit", "LENGTHUNIT", "MILLI"), (unit.TypeName, unit["UnitType"].Enumeration, unit["Prefix"].Enumeration));
    }

    [Fact]
    public void Typed_values_keep_their_type()
    {
        var value = Parse("#1=IFCPROPERTYSINGLEVALUE('a',$,IFCBOOLEAN(.T.),$);").Find(1)!["NominalValue"];
        Assert.Equal(("IFCBOOLEAN", true), (value.TypeName, value.Boolean));
    }

    [Theory]
    [InlineData("#1=IFCMATERIAL('a);", "line 2: a string starts here and never ends")]
    [InlineData("#1=IFCMATERIAL('a');\n#1=IFCMATERIAL('b');", "line 3: #1 is defined a second time; the first is on line 2")]
    [InlineData("#1 IFCMATERIAL('a');", "line 2: expected '=' but found 'I'")]
    [InlineData("#1=IFCMATERIAL(1e999);", "line 2: a number is malformed or out of range")]
    [InlineData("#1=IFCMATERIAL(#5);", "#1 (IfcMaterial) on line 2 refers to #5, which is not in the file")]
    public void A_fault_is_named_with_its_line(string data, string message) =>
        Assert.Equal(message, Assert.Throws<StepException>(() => Parse(data).Find(1)!.Required("Name")).Message);

    [Fact]
    public void Instances_of_an_unknown_type_may_share_a_number() =>
        Assert.Equal(["IFCNOTE"], Parse("#1=IFCNOTE('a');#1=IFCNOTE('b');").UnknownTypes);

    [Fact]
    public void Endless_nesting_is_refused() =>
        Assert.Contains("nested",
            Assert.Throws<StepException>(() => Parse($"#1=IFCMATERIAL{new string('(', 100_000)};").Find(1)!.Text("Name")).Message);

    private static StepFile Parse(string data) =>
        new(Encoding.UTF8.GetBytes($"ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;"),
            Schema.Named);
}
