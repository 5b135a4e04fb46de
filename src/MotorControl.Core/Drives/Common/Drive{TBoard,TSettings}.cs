using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The sequencer and the protections that all drives share. Each drive adds only its control law.</summary>
/// <typeparam name="TBoard">The hardware.</typeparam>
/// <typeparam name="TSettings">The drive's settings.</typeparam>
public abstract partial class Drive<TBoard, TSettings> : Drive<TSettings>
    where TBoard : struct, IDriveBoard
    where TSettings : struct
{
    private protected TBoard Board;

    private readonly float _voltsPerCode;
    private readonly float _busZero;
    private int _stagePeriods;
    private int _waitPeriods;
    private int _bootPeriods;
    private float _lastSwing;
    private uint _currentInterrupts;
    private uint _currentInterruptsSeen;

    // Any lower context may set it, and only an accepted start clears it, so the order of writers does not matter.
    private bool _outputsReleased;

    private protected Drive(
        in TBoard board, in TSettings settings, in BoardFacts facts, DriveTuning<TSettings> first, DriveTuning<TSettings> second)
        : base(settings, facts, first, second)
    {
        Board = board;
        _voltsPerCode = facts.BusScale.UnitsPerCode;
        _busZero = facts.BusScale.ZeroCode;
        TurnOff();
    }

    /// <summary>Gets whether the back-EMF exceeds the bus, so that the diodes would rectify it if the gates went off.</summary>
    private protected virtual bool IsAboveBaseSpeed => false;

    /// <summary>Gets whether the gates may come on. Until then a start waits, after calibration, with the outputs off.</summary>
    private protected virtual bool IsReadyForPower => true;

    /// <summary>Gets whether, above base speed, a fault should short the windings.</summary>
    private protected virtual bool ShortsOnFault => false;

    /// <inheritdoc/>
    public sealed override void OnOverCurrentInterrupt()
    {
        Board.DisableOutputs();
        Manager.PostOverCurrent();
    }

    private protected override void ReleaseOutputs()
    {
        if (!IsAboveBaseSpeed)
        {
            _outputsReleased = true;
            Board.DisableOutputs();
        }
    }

    private protected sealed override void DisableOutputs() => TurnOff();

    /// <summary>Checks the current while the sequencer, and not the law, has the gates. Returns false if it has tripped.</summary>
    /// <param name="line">The current of phase U less that of V (A), if they are measured.</param>
    private protected abstract bool GuardCurrent(out float line);

    /// <summary>Takes one sample of the current offsets, with the outputs off. Returns true when it has ended.</summary>
    private protected virtual bool Calibrate(bool first, out FaultReport fault)
    {
        fault = default;
        return _stagePeriods >= ActiveTuning.OffsetSamples;
    }

    /// <summary>Readies the current interrupt's part of the law. It runs one period before the law's first step.</summary>
    private protected abstract void BeginControl();

    /// <summary>Turns the gates on, one period after the law's first duties. A drive that commutates does so itself instead.</summary>
    private protected virtual void EnableOutputs() => SetLegs(LegMode.Pwm, LegMode.Pwm, LegMode.Pwm);

    /// <summary>Opens every current interrupt: carries out commands and checks the bus. Returns whether the law is to run.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected bool BeginCurrentPeriod(out float bus)
    {
        _currentInterrupts++;
        bus = (Board.ReadBusVoltage() - _busZero) * _voltsPerCode;
        Signals.Bus = bus;
        return (Stage == Stage.Controlling && !Manager.HasPost && ActiveTuning.Protection.AllowsBus(bus)) || Supervise();
    }

    /// <summary>Opens every speed interrupt: feeds the watchdog and polls the fault lines. Returns whether the law is running.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected bool BeginSpeedPeriod()
    {
        // If the current interrupt has died, nothing is protecting the bridge, so the watchdog is left to expire.
        uint currentInterrupts = _currentInterrupts;
        if (currentInterrupts != _currentInterruptsSeen)
        {
            _currentInterruptsSeen = currentInterrupts;
            Board.RefreshWatchdog();
        }

        if (Board.IsOverTemperature())
        {
            TripFromSpeed(Faults.OverTemperature, 0f, 0f);
            return false;
        }

        if (!IsControlling)
        {
            _bootPeriods = 0;
            return false;
        }

        // Not every board gives the fault line an interrupt.
        if (Board.IsOverCurrentLatched())
        {
            TripFromSpeed(Faults.OverCurrentHardware, 0f, 0f);
            return false;
        }

        return true;
    }

    /// <summary>Checks a speed from the speed interrupt, and trips if it is too high.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected bool CheckSpeed(float speed)
    {
        if (ActiveTuning.Protection.AllowsSpeed(speed))
        {
            return true;
        }

        TripFromSpeed(FloatMath.IsFinite(speed) ? Faults.OverSpeed : Faults.NonFinite, speed, ActiveTuning.Protection.OverSpeed);
        return false;
    }

    /// <summary>Checks a measured speed during a start that has not reached the control law yet.</summary>
    private protected void CheckSpeedWhileStarting(float speed)
    {
        if (Stage is Stage.Calibrating or Stage.Bootstrap)
        {
            CheckSpeed(speed);
        }
    }

    /// <summary>Counts the speed periods in a row for which the law is trying to start the motor, and trips at their limit.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected void TimeBoot(bool isTrying)
    {
        _bootPeriods = isTrying ? _bootPeriods + 1 : 0;
        if (_bootPeriods > ActiveTuning.BootPeriods)
        {
            TripFromSpeed(Faults.Timeout, ActiveTuning.StartTimeout, ActiveTuning.StartTimeout);
        }
    }

    /// <summary>Checks the phase currents from the current interrupt, and trips if one is too high, saturated or invalid.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected bool CheckCurrents(in PhaseCurrentMeter meter, PhaseCodes codes, Uvw currents)
    {
        // The sum is the current that a dead sensor misses, or that leaves through earth.
        uint limit = meter.TripBits(ActiveTuning.Protection);
        if (FloatMath.MagnitudeBits(currents.U) <= limit && FloatMath.MagnitudeBits(currents.V) <= limit
            && FloatMath.MagnitudeBits(currents.W) <= limit && FloatMath.MagnitudeBits(currents.U + currents.V + currents.W) <= limit)
        {
            if (Stage == Stage.Controlling && _stagePeriods == 2)
            {
                _stagePeriods = 0;
                EnableOutputs();
            }

            return true;
        }

        TripOnCurrents(codes.U | codes.V | codes.W, currents.U, currents.V, currents.W, limit);
        return false;
    }

    /// <summary>Does <see cref="GuardCurrent"/> for a drive that measures the phases.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected bool GuardPhases(in PhaseCurrentMeter meter, PhaseCodes codes, out float line)
    {
        Uvw currents = meter.Read(codes);
        line = currents.U - currents.V;
        return CheckCurrents(meter, codes, currents);
    }

    /// <summary>Sets the legs from the current interrupt, without undoing an over-current interrupt that pre-empts it.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected void SetLegs(LegMode u, LegMode v, LegMode w)
    {
        Board.SetLegs(u, v, w);
        if (Manager.HasHardwareTrip)
        {
            Board.DisableOutputs();
        }
    }

    /// <summary>Trips the drive from the current interrupt. The outputs go off in this same period.</summary>
    [MethodImpl(NoInlining)]
    private protected void Trip(FaultReport fault)
    {
        TurnOff();
        Manager.Trip(fault);
        LeaveRun();
    }

    /// <summary>Ends the run from the current interrupt, with the outputs off.</summary>
    private protected void FinishStop()
    {
        TurnOff();
        Manager.Apply(DriveEvent.Stop);
        Enter(Stage.Off);
    }

    [MethodImpl(NoInlining)]
    private void TripOnCurrents(int codes, float u, float v, float w, uint limitBits)
    {
        float limit = BitConverter.UInt32BitsToSingle(limitBits >> 1);
        float largest = PhaseCurrentMeter.Largest(u, v, w);
        float current = MathF.Abs(largest) <= limit ? -(u + v + w) : largest;
        Trip(codes < 0 ? new(Faults.Adc) : new(Faults.OverCurrent, current, limit));
    }
}
