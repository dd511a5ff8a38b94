using Loadpath.Idealization;

namespace Loadpath.Connection;

/// <summary>
/// Finds the elements that are said not to bear but evidently do, because something that bears rests on them and has nothing
/// else to rest on. Each one found may show that others under it bear too.
/// </summary>
internal sealed class Reliance
{
    /// <summary>A floor or beam does not cantilever further than this (m) from its supports by design.</summary>
    private const double Overhang = 2;

    /// <summary>Nor is any part of a floor further than this (m) from the nearest.</summary>
    private const double HalfSpan = 5.5;

    /// <summary>Walls thinner than this (m) are partitions, whatever lies on them.</summary>
    private const double ThinnestWall = 0.09;

    private readonly Contacts contacts;
    private readonly Ground ground;
    private readonly HashSet<Element> doubted;

    private Reliance(Contacts contacts, IEnumerable<Element> doubts) =>
        (this.contacts, ground, doubted) = (contacts, new(contacts.Parts), [.. doubts]);

    /// <summary>Of the doubtful elements, those that bear, each with the reason.</summary>
    public static Dictionary<Element, string> Find(Contacts contacts, IEnumerable<Element> doubts)
    {
        var (reliance, found) = (new Reliance(contacts, doubts), new Dictionary<Element, string>());
        for (var more = true; more;)
        {
            // Stout members are asked first, so that a partition beside a bearing wall is not needed any more.
            var offers = reliance.Needed().ToList();
            var anyStout = offers.Exists(offer => offer.IsStout);
            var needed = offers.FindAll(offer => offer.IsStout || !anyStout).ConvertAll(offer => (offer.Element, offer.Reason));
            var round = needed.Count > 0 ? needed : [.. reliance.Alike(found)];
            foreach (var (element, reason) in round.Where(each => reliance.doubted.Remove(each.Element)))
                found[element] = reason;
            more = round.Count > 0;
        }
        return found;
    }

    private bool Bears(Part part) => !doubted.Contains(part.Source);

    private IEnumerable<(Element Element, string Reason, bool IsStout)> Needed() =>
        from carried in contacts.Parts.OfType<Member>()
        where Bears(carried) && !(carried is Plate slab && ground.IsUnder(slab, contacts))
        let offers = contacts[carried].Where(touch => !Bears(touch.Other) && CouldCarry(touch)).ToList()
        where offers.Count > 0
        let supports = contacts[carried].Where(touch => Bears(touch.Other) && CouldCarry(touch)).ToList()
        from offer in offers
        where carried.IsSteep
            ? supports.Count == 0 && carried.Heights.Low > ground.Level + Ground.CrawlSpace
            : IsOutOfReach(offer, supports)
        select (offer.Other.Source, $"{carried.Source.GlobalId} depends on it",
            offer.Other is not Plate { IsSteep: true, Section.Thickness: < 2 * ThinnestWall });

    /// <summary>A wall that is built like those found to bear, and is bonded to one of them, braces the building with them.</summary>
    private IEnumerable<(Element Element, string Reason)> Alike(Dictionary<Element, string> found) =>
        from wall in contacts.Parts.OfType<Plate>()
        where wall.IsSteep && !Bears(wall) && wall.Section.Thickness >= 2 * ThinnestWall
        where contacts[wall].Any(touch => touch.Other is Plate { IsSteep: true } other && found.ContainsKey(other.Source)
            && other.Material.Family == wall.Material.Family && wall.Section.Thickness >= 0.35 * other.Section.Thickness)
        select (wall.Source, "it is bonded to walls of the same kind that bear");

    /// <summary>Whether the other part of a contact is placed so that it could hold up its own.</summary>
    private static bool CouldCarry(Touch touch)
    {
        var (own, other) = (touch.Own, touch.Other);
        if (other is Plate { IsSteep: true, Section.Thickness: < ThinnestWall, IsFabricated: false })
            return false;
        var level = touch.Points.Min(point => point.Z);
        if (own.IsSteep)
            return level <= own.Heights.Low + 0.5 && other.Heights.Low < own.Heights.Low + 0.05
                && (!other.IsSteep || other.Heights.High < own.Heights.Low + 0.5);
        return other switch
        {
            Foundation => true,
            { IsSteep: true } => other.Heights.Low < level - 0.5,
            Bar beam when own is Bar bar => beam.Heights.Low <= level + 0.05 && (touch.IsAtAnEnd || beam.Heights.High < level)
                && beam.Section.Area >= 0.5 * bar.Section.Area,
            Bar => other.Heights.Low <= level,
            _ => own is Plate && other.Heights.High <= own.Heights.Low + 0.05,
        };
    }

    private static bool IsOutOfReach(Touch offer, List<Touch> supports)
    {
        if (supports.Count == 0)
            return true;
        var held = Region.Union(supports.Select(touch => touch.Zone));
        var between = Region.Hull(held.Points);
        return offer.Zone.Samples(1).Any(point =>
            between.Nearest(point).DistanceTo(point) > Overhang
                || (offer.Own is Plate && held.Nearest(point).DistanceTo(point) > HalfSpan));
    }
}
