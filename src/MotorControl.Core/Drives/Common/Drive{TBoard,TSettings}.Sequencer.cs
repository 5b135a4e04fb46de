using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Drives;

// The current interrupt's work outside steady running: commands, the steps of a start, and the ways out of a run.
public abstract partial class Drive<TBoard, TSettings>
{
    // Leg changes can take a period to act, so this leaves a whole one with every gate off.
    private const int RestPeriods = 2;

    // The rest after the bootstrap charge counts from here, beyond any setting, so that a new setting cannot skip it.
    private const int RestBegins = 1 << 24;

    // A field that needs weakening leaves the voltage near its limit, which is about half the bus.
    private const float WeakenedVoltageShare = 0.25f;

    // Of the current trip: well above the noise, and well below what shorted windings carry at base speed.
    private const float SwingShare = 0.03f;

    private int _stagePeriods;
    private int _waitPeriods;
    private float _lastSwing;

    [MethodImpl(NoInlining)]
    internal sealed override void TripFromCurrent(FaultReport fault)
    {
        TurnOff();
        Manager.Trip(fault);
        LeaveRun();
    }

    /// <summary>Returns whether the law is to run.</summary>
    [MethodImpl(NoInlining)]
    private bool Supervise<TGuard>(ref TGuard guard)
        where TGuard : struct, ICurrentGuard<TBoard>
    {
        if (Manager.HasPost)
        {
            // A period that begins or ends a run has done enough, and its gates are off.
            RunStage before = Stage;
            TakePost();
            if (Stage != before && (Stage == RunStage.Off || before == RunStage.Off))
            {
                return false;
            }
        }

        if (IsControlling)
        {
            if (CheckBus(running: true))
            {
                return ContinueControl();
            }

            // A law that follows the shorted rotor needs every sample.
            if (Stage == RunStage.ShortCircuit)
            {
                GuardCurrent(ref guard);
            }

            return false;
        }

        if (Board.IsOverCurrentLatched())
        {
            TripFromCurrent(new(Faults.OverCurrentHardware));
        }

        // While the converter is not ready, calibration waits for it. A short circuit outlasts a low bus, but not an unread one.
        bool isValid = Stage == RunStage.Off || Board.ReadBusVoltage() >= 0;
        CheckBus(running: Stage == RunStage.Bootstrap || Stage == (isValid ? RunStage.Calibrating : RunStage.ShortCircuit));
        _stagePeriods++;
        switch (Stage)
        {
            case RunStage.Calibrating:
                StepCalibration(ref guard, isValid);
                break;
            case RunStage.Bootstrap when GuardCurrent(ref guard):
                StepBootstrap();
                break;
            case RunStage.ShortCircuit when GuardCurrent(ref guard):
                StepShortCircuit();
                break;
        }

        return false;
    }

    private void TakePost()
    {
        Manager.TakeFaults();
        if (Manager.HasEmergency && Manager.TakeEmergency())
        {
            FinishStop();
        }

        if (Manager.State == DriveState.Error && Stage != RunStage.Off)
        {
            LeaveRun();
        }

        if (Manager.TakeStop() && Manager.State == DriveState.Run)
        {
            if (Stage < RunStage.Stopping || _legs == Floating || !IsAboveBaseSpeed)
            {
                FinishStop();
            }
            else if (Stage == RunStage.Controlling)
            {
                Enter(RunStage.Stopping);
            }
        }

        // The motor may have passed base speed only since the stop turned the gates off. Then there is no run to go on with.
        if (Stage == RunStage.Stopping && _outputsReleased)
        {
            FinishStop();
        }

        if (Manager.TakeReset() && Manager.State == DriveState.Error && Stage == RunStage.Off
            && !Board.IsOverTemperature() && Board.TryClearOverCurrent())
        {
            Manager.Apply(DriveEvent.Reset);
        }

        if (Manager.TakeStart())
        {
            if (Manager.State == DriveState.Stop)
            {
                Manager.Apply(DriveEvent.Run);
                _outputsReleased = false;
                Enter(RunStage.Calibrating);
            }
            else if (Stage == RunStage.Stopping)
            {
                Stage = RunStage.Controlling;
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool CheckBus(bool running)
    {
        ref readonly Protection limits = ref ActiveTuning.Protection;
        float bus = Signals.Bus;
        if (limits.AllowsBus(bus) || (!running && bus < limits.UnderVoltage))
        {
            return true;
        }

        TripOnBus(running);
        return false;
    }

    [MethodImpl(NoInlining)]
    private void TripOnBus(bool running)
    {
        ref readonly Protection limits = ref ActiveTuning.Protection;
        bool valid = Board.ReadBusVoltage() >= 0;
        FaultReport fault = !valid ? new(Faults.Adc)
            : Signals.Bus > limits.OverVoltage ? new(Faults.OverVoltage, Signals.Bus, limits.OverVoltage)
            : new(Faults.UnderVoltage, Signals.Bus, limits.UnderVoltage);
        if (valid && Manager.State == DriveState.Error)
        {
            // The bridge is already in its safe state, and a short circuit must not be opened.
            Manager.Trip(fault);
        }
        else if (valid || running)
        {
            TripFromCurrent(fault);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool ContinueControl()
    {
        if (Stage == RunStage.FirstDuties && ++_stagePeriods > 1)
        {
            Stage = RunStage.Controlling;
        }
        else if (Stage == RunStage.Stopping && !MustGoOnWeakening())
        {
            FinishStop();
            return false;
        }

        return true;
    }

    // The law's estimate may be wrong or frozen, so the voltage that its duties really make has to bear it out.
    [MethodImpl(NoInlining)]
    private bool MustGoOnWeakening()
    {
        // From two line voltages a and b, the vector's length is 2/3 of the root of a² + ab + b².
        const float Least = 1.5f * WeakenedVoltageShare;
        float a = Signals.DutyU - Signals.DutyV;
        float b = Signals.DutyV - Signals.DutyW;
        bool isHigh = (a * (a + b)) + (b * b) > Least * Least;
        _stagePeriods = isHigh ? 0 : _stagePeriods + 1;
        return _stagePeriods <= ActiveTuning.EvidencePeriods && IsAboveBaseSpeed;
    }

    /// <summary>Checks the current while the sequencer, and not the law, has the gates. Returns false if it has tripped.</summary>
    [MethodImpl(NoInlining)]
    private bool GuardCurrent<TGuard>(ref TGuard guard)
        where TGuard : struct, ICurrentGuard<TBoard>
    {
        bool isAllowed = guard.Sample(ref Board, this, out _);
        guard.Note(default(Uvw));
        return isAllowed;
    }

    private void StepCalibration<TGuard>(ref TGuard guard, bool isValid)
        where TGuard : struct, ICurrentGuard<TBoard>
    {
        if (guard.Calibrate(ref Board, this, first: _stagePeriods == 1 || !isValid, out FaultReport fault) && isValid)
        {
            _waitPeriods = _stagePeriods;
            Enter(RunStage.Bootstrap);
        }
        else if (_stagePeriods > ActiveTuning.CalibrationTimeout)
        {
            fault = _stagePeriods > ActiveTuning.WaitPeriods ? ActiveTuning.TimedOut : new(Faults.Adc);
        }

        if (fault.Kind != Faults.None)
        {
            TripFromCurrent(fault);
        }
    }

    private void StepBootstrap()
    {
        DriveTuning tuning = ActiveTuning;
        if (_stagePeriods == 1 && Signals.MustWait)
        {
            _stagePeriods = 0;
            if (++_waitPeriods > tuning.WaitPeriods)
            {
                TripFromCurrent(tuning.TimedOut);
            }
        }
        else if (_stagePeriods >= RestBegins + RestPeriods)
        {
            _legs = Floating;
            Enter(RunStage.FirstDuties);
        }
        else if (_stagePeriods > tuning.BootstrapPeriods + 1)
        {
            _stagePeriods = _stagePeriods < RestBegins ? RestBegins : _stagePeriods;
            TurnOff();
        }
        else
        {
            // The duties go first here too: a stale one could hold a low side on for a whole period.
            SetAllLegs(LegMode.ChopLow, tuning.BootstrapDuty, changesMode: _stagePeriods == 2);
        }
    }

    private void StepShortCircuit()
    {
        DriveTuning tuning = ActiveTuning;
        float line = Signals.PhaseU - Signals.PhaseV;
        if (!IsAboveBaseSpeed || _stagePeriods > RestPeriods + tuning.EvidencePeriods)
        {
            TurnOff();
            Enter(RunStage.Off);
        }
        else if (_stagePeriods == RestPeriods)
        {
            SetAllLegs(LegMode.Low, 0f, changesMode: true);
        }
        else if (_stagePeriods > RestPeriods && MathF.Abs(line - _lastSwing) > SwingShare * tuning.Protection.OverCurrent)
        {
            // The law's estimate may be wrong or frozen, so an alternating current has to bear it out.
            // A swing wins back only an eighth of the time, since a step in a sensor's offset makes one too.
            _lastSwing = line;
            int rewound = _stagePeriods - (tuning.EvidencePeriods >> 3);
            _stagePeriods = rewound > RestPeriods ? rewound : RestPeriods;
        }
    }

    private void LeaveRun()
    {
        bool shorts = (Manager.Faults & OpenOnly) == 0 && (Stage >= RunStage.Stopping || Stage == RunStage.ShortCircuit)
            && ActiveTuning.ShortsOnFault && IsAboveBaseSpeed;
        if (!shorts || Stage != RunStage.ShortCircuit)
        {
            TurnOff();
            Enter(shorts ? RunStage.ShortCircuit : RunStage.Off);
        }
    }

    private void FinishStop()
    {
        TurnOff();
        Manager.Apply(DriveEvent.Stop);
        Enter(RunStage.Off);
    }

    [MethodImpl(AggressiveInlining)]
    private void Enter(RunStage stage)
    {
        Stage = stage;
        _stagePeriods = 0;
    }
}
