namespace Loadpath.Cli;

/// <summary>What the process returns. Scripts depend on these numbers.</summary>
internal enum ExitStatus
{
    Done = 0,
    DoneWithErrors = 1,
    UnusableInput = 2,
    OurFault = 3,
}
