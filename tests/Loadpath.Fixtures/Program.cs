using Loadpath.Fixtures;

if (args is not [var path])
{
    Console.Error.WriteLine("usage: Loadpath.Fixtures OUTPUT.ifc    writes the sample office");
    return 2;
}

File.WriteAllText(path, SampleOffice.Build().ToString());
return 0;
