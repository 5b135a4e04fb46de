using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Hal.Renesas;
using MotorControl.Samples.OperatorPanel;
using MotorControl.Simulation;

namespace MotorControl.Drives.Tests.HallSine;

/// <summary>The rows of the application note's table 3-4, through the virtual chip's pins. Seven segments show S as 5 and O as 0.</summary>
public class OperatorPanelTests
{
    private readonly VirtualKit _kit = new();

    private double Shaft => _kit.Plant.Speed / Plants.Rpm;

    private int Shown => int.Parse(_kit.Display, System.Globalization.CultureInfo.InvariantCulture);

    [Fact]
    public void Power_on_shows_self_for_two_seconds_and_then_the_knob_which_mode_can_lock()
    {
        _kit.Press(V850Ie2Keys.StartStop);
        _kit.Run(1.94);
        Assert.Equal("5ELF", _kit.Display);
        _kit.Run(0.02);
        Assert.Equal("300", _kit.Display);

        Assert.Equal("3000", Turn(1));
        _kit.Press(V850Ie2Keys.Forward);
        _kit.Press(V850Ie2Keys.Reverse);
        _kit.Press(V850Ie2Keys.StartStop, 0.008);
        _kit.Press(V850Ie2Keys.StartStop | V850Ie2Keys.Mode);
        Assert.Equal("3000", _kit.Display);
        Assert.False(_kit.Plant.Gates.AnyOn);

        _kit.Press(V850Ie2Keys.Mode);
        Assert.Equal("3000.", Turn(0));
        _kit.Press(V850Ie2Keys.Mode);
        Assert.Equal("300", _kit.Display);
    }

    [Fact]
    public void The_keys_and_the_knob_start_steer_and_stop_the_motor()
    {
        Turn(0.2);
        _kit.Run(2);
        int set = Shown;
        _kit.Press(V850Ie2Keys.StartStop);
        Assert.Equal("0", _kit.Display);
        _kit.Press(V850Ie2Keys.Forward);
        _kit.Press(V850Ie2Keys.Reverse | V850Ie2Keys.Forward);

        _kit.Chip.Keys = V850Ie2Keys.Mode;
        _kit.Run(0.02);
        Assert.Equal(set, Shown);
        _kit.Chip.Keys = V850Ie2Keys.None;
        _kit.Run(2);
        Assert.Equal(set, Shaft, 0.03 * set);
        Assert.Equal(Shaft, Shown, 0.03 * set);

        _kit.Press(V850Ie2Keys.Reverse);
        Turn(1.0 / 3);
        _kit.Run(1.5);
        _kit.Press(V850Ie2Keys.Reverse);
        _kit.Run(1.3);
        Assert.Equal(-1200, Shaft, 36.0);

        // Held down, the key stops the motor and does not start it again. The display follows it to rest.
        _kit.Press(V850Ie2Keys.StartStop, 0.5);
        Assert.InRange(Shown, 300, 1000);
        _kit.Run(1);
        Assert.Equal((0, 1200), (Shaft, Shown));

        // A start is always clockwise, and FORWARD undoes REVERSE.
        _kit.Press(V850Ie2Keys.StartStop);
        _kit.Run(0.3);
        Assert.InRange(Shaft, 200, 1200);
        _kit.Press(V850Ie2Keys.Reverse);
        _kit.Run(1);
        Assert.InRange(Shaft, -1300, -200);
        _kit.Press(V850Ie2Keys.Forward);
        _kit.Run(1.4);
        Assert.InRange(Shaft, 200, 1300);

        _kit.Reset();
        _kit.Run(0.01);
        Assert.Equal("5ELF", _kit.Display);
        Assert.False(_kit.Plant.Gates.AnyOn);
    }

    [Theory]
    [InlineData("0.C.")]
    [InlineData("5.0.C.")]
    [InlineData("HALL")]
    [InlineData("FAIL")]
    public void A_fault_stops_the_motor_and_shows_its_name_until_reset(string name)
    {
        Turn(1);
        _kit.Run(2);
        _kit.Press(V850Ie2Keys.StartStop);
        if (name == "FAIL")
        {
            _kit.Plant.HoldSpeed(0);
            _kit.Run(1.4);
            Assert.Equal("0", _kit.Display);
        }
        else if (name == "5.0.C.")
        {
            _kit.Run(1.5);
            _kit.Plant.SetLoad(0.08, 0.1);
            _kit.Run(0.2);
        }

        var cause = name == "0.C." ? HardwareFaults.OverCurrent : name == "HALL" ? HardwareFaults.Hall2Lost : HardwareFaults.None;
        _kit.Plant.Inject(cause);
        _kit.Run(0.3);
        _kit.Plant.Release(cause);
        _kit.Plant.SetLoad(0);
        foreach (var key in new[] { V850Ie2Keys.StartStop, V850Ie2Keys.Mode, V850Ie2Keys.StartStop, V850Ie2Keys.Reverse })
        {
            _kit.Press(key);
            Assert.Equal(name, _kit.Display);
            Assert.False(_kit.Plant.Gates.AnyOn);
        }

        _kit.Reset();
        _kit.Run(0.01);
        Assert.Equal("5ELF", _kit.Display);
    }

    private string Turn(double knob)
    {
        _kit.Chip.SpeedKnob = knob;
        _kit.Run(0.01);
        return _kit.Display;
    }
}
