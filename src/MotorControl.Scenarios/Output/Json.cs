using System.Text.Json;
using System.Text.Json.Nodes;

namespace MotorControl.Scenarios.Output;

/// <summary>Pieces of summary.json.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions _indented = new() { WriteIndented = true, NewLine = "\n" };

    public static string Text(JsonNode json) => json.ToJsonString(_indented) + "\n";

    /// <summary>Gives a number, or null for what JSON cannot hold.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? JsonValue.Create(number) : null;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonObject Map<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> convert) =>
        new(items.Select(item => KeyValuePair.Create(name(item), convert(item))));
}
