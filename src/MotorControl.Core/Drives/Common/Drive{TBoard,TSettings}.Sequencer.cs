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

    [MethodImpl(NoInlining)]
    private bool Supervise()
    {
        if (Manager.HasPost)
        {
            // A period that begins or ends a run has done enough, and its gates are off.
            Stage before = Stage;
            TakePost();
            if (Stage != before && (Stage == Stage.Off || before == Stage.Off))
            {
                return false;
            }
        }

        if (Stage == Stage.Controlling || Stage == Stage.Stopping || Stage == Stage.FirstDuties)
        {
            return CheckBus(running: true) && ContinueControl();
        }

        if (Board.IsOverCurrentLatched())
        {
            Trip(new(Faults.OverCurrentHardware));
        }

        // While the converter is not ready, calibration waits for it. A short circuit outlasts a low bus, but not an unread one.
        bool isValid = Stage == Stage.Off || Board.ReadBusVoltage() >= 0;
        CheckBus(running: Stage == Stage.Bootstrap || Stage == (isValid ? Stage.Calibrating : Stage.ShortCircuit));
        _stagePeriods++;
        switch (Stage)
        {
            case Stage.Calibrating:
                StepCalibration(isValid);
                break;
            case Stage.Bootstrap:
                StepBootstrap();
                break;
            case Stage.ShortCircuit:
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

        if (Manager.State == DriveState.Error && Stage != Stage.Off)
        {
            LeaveRun();
        }

        if (Manager.TakeStop() && Manager.State == DriveState.Run)
        {
            if (Stage < Stage.Stopping || !IsAboveBaseSpeed)
            {
                FinishStop();
            }
            else if (Stage == Stage.Controlling)
            {
                Enter(Stage.Stopping);
            }
        }

        // The motor may have passed base speed only since the stop turned the gates off. Then there is no run to go on with.
        if (Stage == Stage.Stopping && _outputsReleased)
        {
            FinishStop();
        }

        if (Manager.TakeReset() && Manager.State == DriveState.Error && Stage == Stage.Off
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
                Enter(Stage.Calibrating);
            }
            else if (Stage == Stage.Stopping)
            {
                Stage = Stage.Controlling;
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
            Trip(fault);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool ContinueControl()
    {
        if (Stage == Stage.FirstDuties && ++_stagePeriods > 1)
        {
            Stage = Stage.Controlling;
        }
        else if (Stage == Stage.Stopping && !MustGoOnWeakening())
        {
            FinishStop();
            return false;
        }

        return true;
    }

    // The law's estimate may be wrong or frozen, so the voltage has to bear it out.
    [MethodImpl(NoInlining)]
    private bool MustGoOnWeakening()
    {
        float least = WeakenedVoltageShare * Signals.Bus;
        bool isHigh = (Signals.VoltageD * Signals.VoltageD) + (Signals.VoltageQ * Signals.VoltageQ) > least * least;
        _stagePeriods = isHigh ? 0 : _stagePeriods + 1;
        return _stagePeriods <= ActiveTuning.EvidencePeriods && IsAboveBaseSpeed;
    }

    private void StepCalibration(bool isValid)
    {
        if (Calibrate(first: _stagePeriods == 1 || !isValid, out FaultReport fault) && isValid)
        {
            _waitPeriods = _stagePeriods;
            Enter(Stage.Bootstrap);
        }
        else if (_stagePeriods > ActiveTuning.CalibrationTimeout)
        {
            fault = _stagePeriods > ActiveTuning.WaitPeriods ? ActiveTuning.TimedOut : new(Faults.Adc);
        }

        if (fault.Kind != Faults.None)
        {
            Trip(fault);
        }
    }

    private void StepBootstrap()
    {
        DriveTuning tuning = ActiveTuning;
        if (!GuardCurrent(out _))
        {
            return;
        }

        if (_stagePeriods == 1 && !IsReadyForPower)
        {
            _stagePeriods = 0;
            if (++_waitPeriods > tuning.WaitPeriods)
            {
                Trip(tuning.TimedOut);
            }
        }
        else if (_stagePeriods >= RestBegins + RestPeriods)
        {
            BeginControl();
            Enter(Stage.FirstDuties);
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
        // Until the rest is over, a low-side shunt may still hold the blind sample of a high duty.
        DriveTuning tuning = ActiveTuning;
        if (_stagePeriods < RestPeriods || !GuardCurrent(out float line))
        {
            return;
        }

        if (!IsAboveBaseSpeed || _stagePeriods > RestPeriods + tuning.EvidencePeriods)
        {
            TurnOff();
            Enter(Stage.Off);
        }
        else if (_stagePeriods == RestPeriods)
        {
            SetAllLegs(LegMode.Low, 0f, changesMode: true);
        }
        else if (MathF.Abs(line - _lastSwing) > SwingShare * tuning.Protection.OverCurrent)
        {
            // The law's estimate may be wrong or frozen, so an alternating current has to bear it out.
            _lastSwing = line;
            _stagePeriods = RestPeriods;
        }
    }

    // After these faults the bridge, its samples or the speed that would end the short circuit cannot be trusted.
    private void LeaveRun()
    {
        const Faults OpenOnly =
            Faults.OverCurrentHardware | Faults.OverCurrent | Faults.OverTemperature | Faults.Adc | Faults.Encoder | Faults.LostLock;
        bool shorts = (Manager.Faults & OpenOnly) == 0 && (Stage >= Stage.Stopping || Stage == Stage.ShortCircuit) && ShortsOnFault
            && IsAboveBaseSpeed;
        if (!shorts || Stage != Stage.ShortCircuit)
        {
            TurnOff();
            Enter(shorts ? Stage.ShortCircuit : Stage.Off);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Enter(Stage stage)
    {
        Stage = stage;
        _stagePeriods = 0;
    }

    // These two keep one copy of the board's code in flash for all the rare paths.
    [MethodImpl(NoInlining)]
    private void TurnOff() => Board.DisableOutputs();

    [MethodImpl(NoInlining)]
    private void SetAllLegs(LegMode mode, float duty, bool changesMode)
    {
        if (changesMode)
        {
            SetLegs(mode, mode, mode);
        }

        Board.SetDuties(duty, duty, duty);
    }
}
