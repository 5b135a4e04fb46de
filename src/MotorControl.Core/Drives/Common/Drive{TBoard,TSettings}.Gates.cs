using MotorControl.Commutation;
using MotorControl.Hal;

namespace MotorControl.Drives;

// Every way in which a gate is turned on or off.
public abstract partial class Drive<TBoard, TSettings>
{
    private const int Floating = OrderCode.Commutate;

    // The code of the order that the legs now follow.
    private int _legs;

    // Any lower context may set it, and only an accepted start clears it, so the order of writers does not matter.
    private bool _outputsReleased;

    private protected sealed override void ReleaseOutputs()
    {
        if (!IsAboveBaseSpeed)
        {
            _outputsReleased = true;
            Board.DisableOutputs();
        }
    }

    private protected sealed override void DisableOutputs() => TurnOff();

    /// <summary>Carries out the rare orders: the first to modulate, a step that needs care, and those that open the bridge.</summary>
    [MethodImpl(NoInlining)]
    private void ChangeBridge<TGuard>(ref TGuard guard, int code, float u, float v, float w)
        where TGuard : struct, ICurrentGuard<TBoard>
    {
        if (code == OrderCode.Modulate)
        {
            ChangeLegs(code, CommutationTable.PackAll(LegMode.Pwm));
            Signals.IsModulating = true;

            // So the period that turns the gates on has no other work.
            if (Stage == RunStage.FirstDuties)
            {
                Stage = RunStage.Controlling;
            }
        }
        else if (code < 0)
        {
            ChangeLegsWithCare((uint)code);
        }
        else
        {
            Open(endsRun: code == OrderCode.Finish);
            return;
        }

        WriteDuties(ref guard, u, v, w);
    }

    [MethodImpl(NoInlining)]
    private void ChangeLegsWithCare(uint wanted)
    {
        uint legs = CommutationTable.Pack(CommutationTable.Unpack(wanted).After(CommutationTable.Unpack((uint)_legs)));
        ChangeLegs(OrderCode.CommutateWithCare | (int)legs, legs);
        Signals.IsModulating = false;
    }

    // The gates stay off in a run's first period, and once the law has tripped the drive.
    [MethodImpl(AggressiveInlining)]
    private void ChangeLegs(int code, uint legs)
    {
        if (Stage > RunStage.FirstDuties)
        {
            _legs = code;
            LegModes modes = CommutationTable.Unpack(legs);
            SetLegs(modes.U, modes.V, modes.W);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void WriteDuties<TGuard>(ref TGuard guard, float u, float v, float w)
        where TGuard : struct, ICurrentGuard<TBoard>
    {
        Board.SetDuties(u, v, w);
        Signals.DutyU = u;
        Signals.DutyV = v;
        Signals.DutyW = w;
        guard.Note(new(u, v, w));
    }

    [MethodImpl(NoInlining)]
    private void Open(bool endsRun)
    {
        // A law that has tripped in this period has left the bridge to the sequencer.
        if (!IsControlling)
        {
            return;
        }

        _legs = Floating;
        if (endsRun)
        {
            FinishStop();
        }
        else
        {
            TurnOff();
        }
    }

    /// <summary>Sets the legs from the current interrupt, without undoing an over-current interrupt that pre-empts it.</summary>
    [MethodImpl(AggressiveInlining)]
    private void SetLegs(LegMode u, LegMode v, LegMode w)
    {
        Board.SetLegs(u, v, w);
        if (Manager.HasHardwareTrip)
        {
            Board.DisableOutputs();
        }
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
