namespace Loadpath.Fixtures;

/// <summary>
/// samples/office.ifc: a two-storey office of 18 x 12 m. It has a concrete frame and floor on pad footings, a stair core with
/// doors on a raft, partitions and rooms, and a pitched steel roof with purlins and bracing. It is drawn as architects draw:
/// members stop at each other's faces, and the steel is cut back for its connections.
/// </summary>
public static class SampleOffice
{
    private const double Floor = 3.6, Soffit = 3.38, Eaves = 7, Rise = 0.9;

    private static readonly double[] GridX = [0, 6, 12, 18], GridY = [0, 6, 12];
    private static readonly Stuff Concrete = "Concrete C30/37", Steel = "Steel S355";

    public static IfcModel Build()
    {
        var model = new IfcModel("Sample office");
        model.Storeys.AddRange([("Ground floor", 0), ("First floor", Floor), ("Roof", Eaves)]);
        Frame(model);
        Core(model);
        Roof(model);
        Rooms(model);
        return model;
    }

    private static string Grid(double x, double y) => $"{"ABCD"[(int)x / 6]}{(int)y / 6 + 1}";

    private static void Frame(IfcModel model)
    {
        var beam = Profile.Rectangle(0.3, 0.38);
        foreach (var (x, y) in GridX.SelectMany(x => GridY.Select(y => (x, y))))
        {
            model.Block("IfcFooting", $"Pad {Grid(x, y)}", (x - 0.8, y - 0.8, -0.9), (x + 0.8, y + 0.8, -0.4))
                .As("PAD_FOOTING").Of(Concrete);
            model.Column($"Column {Grid(x, y)}", (x, y), -0.4, Soffit, Profile.Rectangle(0.35, 0.35)).Of(Concrete).Bearing();
            if (x < 18 && y != 6)
                model.Beam($"Edge beam {Grid(x, y)}-{Grid(x + 6, y)}", (x + 0.175, y, Soffit - 0.19), (x + 5.825, y, Soffit - 0.19), beam)
                    .Of(Concrete).Bearing();
            if (y < 12 && x is 0 or 18)
                model.Beam($"Edge beam {Grid(x, y)}-{Grid(x, y + 6)}", (x, y + 0.175, Soffit - 0.19), (x, y + 5.825, Soffit - 0.19), beam)
                    .Of(Concrete).Bearing();
        }
        model.Slab("First floor slab", (-0.175, -0.175, Soffit), (18.175, 12.175, Floor)).As("FLOOR").Of(Concrete).Bearing()
            .Opening((7.7, 7.7), (10.3, 9.6)).Opening((14, 9), (15.2, 9.8));
    }

    private static void Core(IfcModel model)
    {
        model.Block("IfcFooting", "Core raft", (7, 7, -0.9), (11, 11.1, -0.4)).As("PAD_FOOTING").Of(Concrete);
        foreach (var (level, bottom, top, floor) in new[] { ("ground", -0.4, Soffit, 0.4), ("first", Floor, 6.4, 0) })
        {
            Product Wall(string side, Point from, Point to) =>
                model.Wall($"Core {side}, {level} floor", from, to, bottom, top, 0.2).Of(Concrete).Bearing();
            Wall("south", (7.5, 7.6), (10.5, 7.6));
            Wall("north", (7.5, 10.9), (10.5, 10.9)).Opening((1, floor + 1.1), (2, floor + 2.1));
            Wall("west", (7.6, 7.7), (7.6, 10.8)).Opening((2, floor), (2.9, floor + 2.1));
            Wall("east", (10.4, 7.7), (10.4, 10.8));
        }
        model.Slab("Core lid", (7.5, 7.5, 6.4), (10.5, 11, 6.6)).As("ROOF").Of(Concrete).Bearing();
    }

    private static void Roof(IfcModel model)
    {
        var post = Profile.I("HEA200", 0.19, 0.2, 0.0065, 0.01, 0.018);
        var rafter = Profile.I("IPE300", 0.3, 0.15, 0.0071, 0.0107, 0.015);
        var purlin = Profile.I("IPE160", 0.16, 0.082, 0.005, 0.0074, 0.009);
        var brace = Profile.Parametric("IfcCircleHollowProfileDef", "CHS 114.3x4", 0.05715, 0.004);
        static Point OnRoof(double x, double y, double above = 0) => (x, y, Eaves + Rise * (1 - Math.Abs(y - 6) / 6) + above);
        void Brace(string name, Point from, Point to) =>
            model.Bar("IfcMember", name, from + (to - from).Unit * 0.25, to - (to - from).Unit * 0.25, brace)
                .As("BRACE").Of(Steel).Bearing();

        foreach (var x in GridX)
        {
            foreach (var (y, inward) in new[] { (0.0, 1), (12.0, -1) })
            {
                model.Column($"Post {Grid(x, y)}", (x, y), Floor, Eaves + 0.15, post).Of(Steel).Bearing();
                model.Beam($"Rafter {Grid(x, y)}", OnRoof(x, y + 0.13 * inward), OnRoof(x, 6), rafter).Of(Steel).Bearing();
            }
        }
        foreach (var y in new[] { 0.5, 3, 5.5, 6.5, 9, 11.5 })
            model.Beam(FormattableString.Invariant($"Purlin at {y} m"), OnRoof(-0.075, y, 0.232), OnRoof(18.075, y, 0.232), purlin)
                .Of(Steel).Bearing();
        foreach (var y in new[] { 0.0, 12 })
        {
            foreach (var x in GridX[..^1])
                model.Beam($"Eaves tie {Grid(x, y)}", OnRoof(x + 0.16, y), OnRoof(x + 5.84, y), purlin).Of(Steel).Bearing();
            Brace($"Wall brace {Grid(0, y)}", (0, y, Floor - 0.11), OnRoof(6, y));
            Brace($"Roof brace {Grid(6, y)}", OnRoof(6, y), OnRoof(0, 6));
        }
    }

    private static void Rooms(IfcModel model)
    {
        foreach (var (level, bottom, top) in new[] { (0, 0, Soffit), (1, Floor, 6.4) })
        {
            void Room(int number, string use, Point low, Point high) =>
                model.Block("IfcSpace", $"{level}.0{number}", low with { Z = bottom }, high with { Z = top }).LongName = use;
            Room(1, level == 0 ? "Reception" : "Open office", (0.175, 0.175), (17.825, 5.4));
            Room(2, "Meeting room", (0.175, 5.5), (5.4, 11.825));
            Room(3, "Corridor", (5.5, 5.5), (7.5, 11.825));
            Room(4, "Stair", (7.7, 7.7), (10.3, 10.8));
            Room(5, "Office", (10.5, 5.5), (17.825, 11.825));
            model.Wall($"Partition {level}.1", (0.175, 5.45), (17.825, 5.45), bottom, top, 0.1).Of("Plasterboard on studs")
                .Bearing(false).Opening((5.7, 0), (6.7, 2.1));
            model.Wall($"Partition {level}.2", (5.45, 5.5), (5.45, 11.825), bottom, top, 0.1).Of("Plasterboard on studs")
                .Bearing(false).Opening((1.5, 0), (2.4, 2.1));
        }
    }
}
