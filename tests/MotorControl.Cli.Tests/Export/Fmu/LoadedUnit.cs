using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Xml;
using System.Xml.Linq;

namespace MotorControl.Cli.Tests.Export.Fmu;

/// <summary>One instance of a unit, as an importing tool has it: by its model description and the standard's functions alone.</summary>
internal sealed class LoadedUnit : IDisposable
{
    public const int Ok = 0, Warning = 1, Error = 3;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("motorctl-unit-");
    private readonly Dictionary<string, (uint Reference, string Type, XElement Element)> _variables;
    private readonly Dictionary<string, Delegate> _functions = [];
    private readonly Delegate _logger;
    private readonly nint _library, _instance;
    private readonly bool _isTwo;

    public LoadedUnit(byte[] file, string token = null)
    {
        ZipFile.ExtractToDirectory(new MemoryStream(file), _folder.FullName);
        Description = XElement.Load(Path.Combine(_folder.FullName, "modelDescription.xml"));
        _isTwo = (string)Description.Attribute("fmiVersion") == "2.0";
        _variables = Description.Element("ModelVariables").Elements().ToDictionary(
            each => (string)each.Attribute("name"),
            each => ((uint)each.Attribute("valueReference"), (_isTwo ? each.Elements().Single() : each).Name.LocalName, each));
        string platform =
            _isTwo ? "linux64" : RuntimeInformation.ProcessArchitecture == Architecture.X64 ? "x86_64-linux" : "aarch64-linux";
        string identifier = (string)Description.Element("CoSimulation").Attribute("modelIdentifier");
        _library = NativeLibrary.Load(Path.Combine(_folder.FullName, "binaries", platform, $"{identifier}.so"));
        token ??= (string)Description.Attribute(_isTwo ? "guid" : "instantiationToken");
        _logger = _isTwo
            ? new Log2((_, _, _, _, message) => Log.Add(Marshal.PtrToStringUTF8(message)))
            : new Log3((_, _, _, message) => Log.Add(Marshal.PtrToStringUTF8(message)));
        nint logger = Marshal.GetFunctionPointerForDelegate(_logger);
        _instance = _isTwo
            ? Function<Instantiate2>("Instantiate")("test", 1, token, "", [logger, 0, 0, 0, 0], 0, 0)
            : Function<Instantiate3>("InstantiateCoSimulation")("test", token, "", 0, 0, 0, 0, 0, 0, 0, logger, 0);
    }

    private delegate void Log2(nint environment, nint name, int status, nint category, nint message);

    private delegate void Log3(nint environment, int status, nint category, nint message);

    private delegate nint Instantiate2(string name, int type, string guid, string resources, nint[] functions, int visible, int logging);

    private delegate nint Instantiate3(
        string name, string token, string resources, byte visible, byte logging, byte events, byte early, nint list, nint count,
        nint environment, nint logger, nint update);

    private delegate int Plain(nint instance);

    private delegate int Experiment(nint instance, int hasTolerance, double tolerance, double start, int hasStop, double stop);

    // FMI 2.0 lacks the last arguments of these two, and C ignores those that it is given beyond its own.
    private delegate int DoStep(
        nint instance, double time, double size, int final, ref long @event, ref long end, ref long early, ref double reached);

    private delegate int Access(nint instance, in uint reference, nint count, ref long value, nint values);

    private delegate int OfState(nint instance, ref nint state);

    private delegate int WithState(nint instance, nint state);

    public XElement Description { get; }

    public List<string> Log { get; } = [];

    public bool Exists => _instance != 0;

    public double this[string name]
    {
        get
        {
            (uint reference, string type, _) = _variables[name];
            long bits = 0;
            Require(Function<Access>($"Get{type}")(_instance, reference, 1, ref bits, 1));
            return type is "Real" or "Float64" ? BitConverter.Int64BitsToDouble(bits) : (int)bits;
        }

        set => Require(TrySet(name, value));
    }

    public bool Has(string name) => _variables.ContainsKey(name);

    public string Attribute(string name, string attribute) =>
        (string)_variables[name].Element.DescendantsAndSelf().Attributes(attribute).SingleOrDefault();

    /// <summary>Gives the start value of each variable that has one.</summary>
    public IEnumerable<(string Name, double Start)> Starts() =>
        from name in _variables.Keys
        let start = Attribute(name, "start")
        where start is not null
        select (name, start == "true" ? 1 : start == "false" ? 0 : XmlConvert.ToDouble(start));

    public int TrySet(string name, double value)
    {
        (uint reference, string type, _) = _variables[name];
        long bits = type is "Real" or "Float64" ? BitConverter.DoubleToInt64Bits(value) : (int)value;
        return Function<Access>($"Set{type}")(_instance, reference, 1, ref bits, 1);
    }

    public int Initialize(double start = 0)
    {
        Require(Function<Experiment>(_isTwo ? "SetupExperiment" : "EnterInitializationMode")(_instance, 0, 0, start, 0, 0));
        Require(_isTwo ? Call("EnterInitializationMode") : Ok);
        return Call("ExitInitializationMode");
    }

    public int Step(double size) => Step(this["time"], size);

    public int Step(double time, double size)
    {
        (long flag, double reached) = (0, 0);
        return Function<DoStep>("DoStep")(_instance, time, size, 1, ref flag, ref flag, ref flag, ref reached);
    }

    public int Call(string function) => Function<Plain>(function)(_instance);

    /// <summary>Saves the state, does something, and goes back.</summary>
    public void AndUndo(Action action)
    {
        (nint state, string suffix) = (0, _isTwo ? "FMUstate" : "FMUState");
        Require(Function<OfState>($"Get{suffix}")(_instance, ref state));
        action();
        Require(Function<WithState>($"Set{suffix}")(_instance, state));
        Require(Function<OfState>($"Free{suffix}")(_instance, ref state));
    }

    public void Require(int status)
    {
        if (status != Ok)
        {
            Assert.Fail($"The status is {status}. {string.Join(' ', Log)}");
        }
    }

    public void Dispose()
    {
        Call("FreeInstance");
        GC.KeepAlive(_logger);
        NativeLibrary.Free(_library);
        _folder.Delete(recursive: true);
    }

    private T Function<T>(string name)
        where T : Delegate => (T)(CollectionsMarshal.GetValueRefOrAddDefault(_functions, name, out _) ??=
            Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(_library, $"fmi{(_isTwo ? 2 : 3)}{name}")));
}
