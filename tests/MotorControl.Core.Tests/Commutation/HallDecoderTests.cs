using MotorControl.Commutation;
using MotorControl.Numerics;

namespace MotorControl.Core.Tests.Commutation;

public class HallDecoderTests
{
    private static readonly int[] Standard = [0b001, 0b101, 0b100, 0b110, 0b010, 0b011];

    [Fact]
    public void The_default_map_is_the_standard_wiring()
    {
        Assert.Equal(default, new HallMap(Standard));
        Assert.Equal([-1, 0, 4, 5, 2, 1, 3, -1], Enumerable.Range(0, 8).Select(default(HallMap).SectorOf));
        Assert.Equal(120f, default(HallMap).CentreOf(2).Degrees, 1e-3f);
    }

    [Fact]
    public void A_map_keeps_another_wiring_and_measured_edges()
    {
        float[] edges = [-34f, 41f, 88.5f, 150f, -170f, -75f];
        int[] codes = [.. Standard.Reverse()];
        var map = new HallMap(codes, [.. edges.Select(Angle.FromDegrees)]);

        Assert.Equal(Enumerable.Range(0, 6), codes.Select(map.SectorOf));
        Assert.All(Enumerable.Range(0, 6), sector => Assert.Equal(edges[sector], map.EdgeOf(sector).Degrees, 0.05f));
    }

    [Fact]
    public void Sensors_60_degrees_apart_give_the_standard_codes_with_the_second_inverted()
    {
        Assert.Equal(HallMap.SixtyDegreesApart, new HallMap([.. Standard.Select(code => code ^ 2)]));
        Assert.All(
            Enumerable.Range(0, 8), code => Assert.Equal(default(HallMap).SectorOf(code ^ 2), HallMap.SixtyDegreesApart.SectorOf(code)));
    }

    [Theory]
    [InlineData(1, 2, 3, 4, 5, 6)]
    [InlineData(1, 5, 1, 5, 1, 5)]
    [InlineData(1, 5, 7, 6, 2, 3)]
    [InlineData(0, 1, 3, 7, 6, 2)] // One bit changes at each step, but the second sensor is high in four sectors.
    [InlineData(3, 7, 6, 4, 8, 1)]
    [InlineData(1, 5, 4)]
    public void An_impossible_order_is_refused(params int[] codes) => Assert.Throws<SettingException>(() => new HallMap(codes));

    [SeededProperty]
    public void Steps_count_the_net_travel_however_it_bounces(bool[] moves)
    {
        HallDecoder decoder = default;
        decoder.Step(default, Standard[0]);
        int place = 0;
        foreach (bool forward in moves)
        {
            place += forward ? 1 : -1;
            Assert.Equal(forward ? HallEvent.Forward : HallEvent.Backward, decoder.Step(default, Standard[((place % 6) + 6) % 6]));
        }

        Assert.Equal(place, decoder.Steps);
    }

    [Theory]
    [InlineData(0b000)]
    [InlineData(0b111)]
    [InlineData(0b100)]
    public void One_bad_sample_is_ridden_through_and_a_lasting_one_is_a_fault(int bad)
    {
        HallDecoder decoder = default;
        HallEvent[] events = [.. new[] { 1, bad, 1, bad, 1, bad, bad, bad }.Select(code => decoder.Step(default, code))];

        Assert.Equal([.. Enumerable.Repeat(HallEvent.None, 7), HallEvent.Fault], events);
        Assert.Equal(0, decoder.Steps);
    }
}
