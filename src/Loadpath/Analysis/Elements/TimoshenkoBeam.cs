using Loadpath.Numerics;

namespace Loadpath.Analysis;

/// <summary>
/// A prismatic beam with shear deformation, skew principal axes, rigid offsets and end releases. Its stiffness is the
/// inverse of the exact flexibility of a cantilever (Przemieniecki, Theory of Matrix Structural Analysis, chapter 7), so
/// it cannot lock. The shear center is taken at the centroid, and warping is free.
/// </summary>
internal sealed class TimoshenkoBeam
{
    /// <summary>Gauss points on the unit interval, with weights. Four of them integrate the square of a cubic exactly.</summary>
    private static readonly (double At, double Weight)[] Gauss =
    [
        (0.069431844202973712, 0.17392742256872693), (0.33000947820757187, 0.32607257743127307),
        (0.66999052179242813, 0.32607257743127307), (0.93056815579702629, 0.17392742256872693),
    ];

    private readonly BeamElement beam;
    private readonly double length;
    private readonly Frame axes;

    /// <summary>In the axes of the section, at the centroid, with the releases condensed out.</summary>
    private readonly Matrix stiffness;

    /// <summary>From the motion of the nodes to that of the beam's ends, in the axes of the section.</summary>
    private readonly Matrix toLocal;

    /// <summary>The same, but with each released end moving as the beam lets it.</summary>
    private readonly Matrix toEnds;

    public TimoshenkoBeam(BeamElement beam, Mesh mesh)
    {
        this.beam = beam;
        length = beam.Span(mesh).Length;
        axes = beam.Axes(mesh);
        toEnds = toLocal = Kinematics.Of(axes, [beam.StartOffset, beam.EndOffset]);
        stiffness = Flexibility().Inverse().Congruent(Deformation());

        var released = (int)beam.StartRelease | (int)beam.EndRelease << 6;
        var slaved = Matrix.Identity(12);
        double[] diagonal = [.. Enumerable.Range(0, 12).Select(i => stiffness[i, i])];
        foreach (var unknown in Enumerable.Range(0, 12).Where(i => (released >> i & 1) == 1))
        {
            var step = Release(unknown);
            (stiffness, slaved) = (stiffness.Congruent(step), slaved * step);
            DropRoundOff(diagonal);
        }
        if (released != 0)
            toEnds = slaved * toLocal;
    }

    public ElementMatrices Matrices()
    {
        var (line, polar) = (beam.Material.Density * beam.Section.Area, beam.Material.Density * (beam.Section.Iy + beam.Section.Iz));
        var inertia = Matrix.Of([line, 0, 0, 0], [0, line, 0, 0], [0, 0, line, 0], [0, 0, 0, polar]);
        var mass = new Matrix(12);
        foreach (var (at, weight) in Gauss)
            mass.AddCongruent(Shapes(at), inertia, weight * length);
        return new(stiffness.Congruent(toLocal), mass.Congruent(toEnds));
    }

    /// <summary>The loads on the nodes that stand for a uniform force per meter.</summary>
    public double[] NodeLoads(Vector3 perMeter)
    {
        var loads = new double[12];
        foreach (var (at, weight) in Gauss)
            Vectors.AddScaled(
                loads, weight * length, Shapes(at).TransposeTimes([perMeter.Dot(axes.X), perMeter.Dot(axes.Y), perMeter.Dot(axes.Z), 0]));
        return toEnds.TransposeTimes(loads);
    }

    /// <summary>The motion of the free end of a cantilever under unit forces and moments there.</summary>
    private Matrix Flexibility()
    {
        var (section, e, g) = (beam.Section, beam.Material.YoungModulus, beam.Material.ShearModulus);
        var bending = e * (section.Iy * section.Iz - section.Iyz * section.Iyz);
        var compliance = Matrix.Of(
            [1 / (e * section.Area), 0, 0, 0, 0, 0],
            [0, 1 / (g * section.ShearAreaY), 0, 0, 0, 0],
            [0, 0, 1 / (g * section.ShearAreaZ), 0, 0, 0],
            [0, 0, 0, 1 / (g * section.J), 0, 0],
            [0, 0, 0, 0, section.Iz / bending, section.Iyz / bending],
            [0, 0, 0, 0, section.Iyz / bending, section.Iy / bending]);

        var flexibility = new Matrix(6);
        foreach (var (at, weight) in Gauss)
        {
            var forces = Matrix.Identity(6);
            (forces[4, 2], forces[5, 1]) = (-at * length, at * length);
            flexibility.AddCongruent(forces, compliance, weight * length);
        }
        return flexibility;
    }

    /// <summary>The motion of the second end, less what the rigid motion of the first gives it.</summary>
    private Matrix Deformation()
    {
        var deformation = new Matrix(6, 12);
        for (var i = 0; i < 6; i++)
            (deformation[i, i], deformation[i, i + 6]) = (-1, 1);
        (deformation[1, 5], deformation[2, 4]) = (-length, length);
        return deformation;
    }

    /// <summary>The three displacements and the twist at a fraction of the length: linear along the axis, and cubic across it.</summary>
    private Matrix Shapes(double t)
    {
        var (end, startSlope, endSlope) = (t * t * (3 - 2 * t), length * t * (1 - t) * (1 - t), -length * t * t * (1 - t));
        return Matrix.Of(
            [1 - t, 0, 0, 0, 0, 0, t, 0, 0, 0, 0, 0],
            [0, 1 - end, 0, 0, 0, startSlope, 0, end, 0, 0, 0, endSlope],
            [0, 0, 1 - end, 0, -startSlope, 0, 0, 0, end, 0, -endSlope, 0],
            [0, 0, 0, 1 - t, 0, 0, 0, 0, 0, t, 0, 0]);
    }

    /// <summary>The map that gives one unknown the value at which its end force vanishes.</summary>
    private Matrix Release(int unknown)
    {
        var step = Matrix.Identity(12);
        for (var j = 0; j < 12; j++)
            step[unknown, j] = j == unknown || stiffness[unknown, unknown] == 0 ? 0 : -stiffness[unknown, j] / stiffness[unknown, unknown];
        return step;
    }

    /// <summary>Where releases leave no stiffness they must leave exactly none, or round-off would hold a mechanism up.</summary>
    private void DropRoundOff(double[] diagonal)
    {
        for (var i = 0; i < 12; i++)
        {
            for (var j = 0; j < 12; j++)
                stiffness[i, j] = Math.Abs(stiffness[i, j]) < 1e-12 * Math.Sqrt(diagonal[i] * diagonal[j]) ? 0 : stiffness[i, j];
        }
    }
}
