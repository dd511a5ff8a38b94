using SchemaTables;

if (args is not [var schemas, var output])
{
    Console.Error.WriteLine("usage: SchemaTables FOLDER_OF_EXP_FILES OUTPUT_FOLDER");
    return 2;
}

foreach (var path in Directory.GetFiles(schemas, "*.exp"))
    File.WriteAllText(Path.Combine(output, Path.GetFileNameWithoutExtension(path) + ".tsv"), EntityTable.Of(File.ReadAllText(path)));
return 0;
