using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>The sensorless drive's idea of the rotor. The current interrupt runs it, and the speed interrupt steers it.</summary>
/// <remarks>One phase-locked loop holds the angle whatever its source, so a change of source moves it only if that is asked for.</remarks>
internal struct RotorTracker
{
    // Written by the current interrupt.
    public PhaseLockedLoop Pll;
    public AngleSource Source;
    public FluxObserver Observer;

    /// <summary>The observer's d axis, seen from the frame in use: its cosine and sine.</summary>
    public float ObservedCos;
    public float ObservedSin;

    /// <summary>In open loop: the back-EMF in the frame in use, filtered for the damping and, more lightly, to see a runaway.</summary>
    public float BackEmfD;
    public float BackEmfQ;
    public float QuickBackEmfD;
    public float QuickBackEmfQ;

    /// <summary>With injection: its two results, filtered.</summary>
    public float InjectionError;
    public float Admittance;
    private float _appliedAlpha;
    private float _appliedBeta;
    private float _pendingAlpha;
    private float _pendingBeta;
    private int _served;

    // Written by the speed interrupt, as is the observer's extra resistance.
    public float ForcedSpeed;
    public bool HoldsObserver;
    public bool HoldsFrame;
    private int _requests;
    private AngleSource _requested;
    private Angle _jump;

    // Written by the current interrupt. They come last, so that the rest has short offsets.
    public RotorSearch Search;
    public SignalInjection Injection;

    public readonly bool HasRequest
    {
        [MethodImpl(AggressiveInlining)]
        get => _requests != _served;
    }

    /// <summary>Gets the mean voltage that acted between the last two samples.</summary>
    public readonly AlphaBeta Applied
    {
        [MethodImpl(AggressiveInlining)]
        get => new(_appliedAlpha, _appliedBeta);
    }

    /// <summary>From the speed interrupt: changes the source, and turns the frame.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Request(AngleSource source, Angle jump = default)
    {
        _requested = source;
        _jump = jump;
        Volatile.Write(ref _requests, _requests + 1);
    }

    /// <summary>Begins a run, knowing nothing.</summary>
    public void Restart()
    {
        _served = _requests;
        _appliedAlpha = _appliedBeta = _pendingAlpha = _pendingBeta = 0f;
        BeginSearch(default);
    }

    /// <summary>Carries out the request. Returns whether the frame has jumped.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Serve(in FluxObserverTuning tuning, AlphaBeta current)
    {
        _served = _requests;
        AngleSource source = _requested;
        Pll.Angle += _jump;
        if (source != AngleSource.Observer)
        {
            if (Source == AngleSource.Search)
            {
                // The observer has not been running, and would take the change in current since then for one sample's.
                Observer.Reset(tuning, new(1f, 0f), current);
            }

            if (source == AngleSource.Search)
            {
                BeginSearch(current);
            }
            else if (source == AngleSource.Injection)
            {
                Injection = default;
            }

            BackEmfD = QuickBackEmfD = QuickBackEmfQ = 0f;
            BackEmfQ = Pll.Speed * tuning.FluxLinkage;
        }

        Source = source;
        return _jump.Raw != 0;
    }

    /// <summary>
    /// Hands what the search has found to the observer, and returns the back-EMF that the flux linkage leaves unexplained.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public float Catch(in SensorlessFocTuning tuning)
    {
        Pll.Angle = Search.Angle;
        Pll.Speed = Search.RawStep / tuning.Pll.RawPerSpeed;
        Source = AngleSource.Found;
        return (Pll.Speed < 0f ? -Search.BackEmf : Search.BackEmf) - (Pll.Speed * tuning.Observer.FluxLinkage);
    }

    /// <summary>Runs the observer in the frame in use, and corrects that frame unless it is forced.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Observe(in SensorlessFocTuning tuning, AlphaBeta current, Rotation frame)
    {
        AlphaBeta backEmf = Observer.BackEmf(tuning.Observer, Applied, current);
        AngleSource source = Source;
        if (source != AngleSource.Observer)
        {
            if (source == AngleSource.OpenLoop)
            {
                Dq seen = Park.Forward(backEmf, frame);
                float gain = tuning.OpenLoop.BackEmfGain;
                BackEmfD += gain * (seen.D - BackEmfD);
                BackEmfQ += gain * (seen.Q - BackEmfQ);
                gain = tuning.OpenLoop.QuickGain;
                QuickBackEmfD += gain * (seen.D - QuickBackEmfD);
                QuickBackEmfQ += gain * (seen.Q - QuickBackEmfQ);
                Pll.Speed = ForcedSpeed;
            }

            if (HoldsObserver || source == AngleSource.Found)
            {
                Source = source == AngleSource.Found ? AngleSource.Observer : source;
                Observer.Reset(tuning.Observer, frame, current);
                ObservedCos = 1f;
                ObservedSin = 0f;
                return;
            }
        }

        Rotation rotor = Observer.Integrate(tuning.Observer, backEmf, current, Pll.Speed);
        Dq observed = Park.Forward(new(rotor.Cos, rotor.Sin), frame);
        ObservedCos = observed.D;
        ObservedSin = observed.Q;
        if (source == AngleSource.Observer)
        {
            Pll.Correct(tuning.Pll, observed.Q - Observer.Lead);
        }
    }

    /// <summary>Corrects the frame by injection, and returns the wave's next voltage.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Inject(in SensorlessFocTuning tuning, AlphaBeta current, Rotation frame)
    {
        const float Smoothing = 0.125f;
        float error = Injection.Step(tuning.Injection, Applied, current, frame);
        if (HoldsFrame)
        {
            InjectionError += Smoothing * (error - InjectionError);
        }
        else
        {
            Pll.Correct(tuning.Pll, error);
            Admittance += Smoothing * (Injection.Admittance - Admittance);
        }

        return Injection.Voltage;
    }

    /// <summary>Takes note of the voltage just written, which acts from the next carrier period on.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Note(AlphaBeta voltage, float lateShare)
    {
        _appliedAlpha = voltage.Alpha + (lateShare * (_pendingAlpha - voltage.Alpha));
        _appliedBeta = voltage.Beta + (lateShare * (_pendingBeta - voltage.Beta));
        _pendingAlpha = voltage.Alpha;
        _pendingBeta = voltage.Beta;
    }

    [MethodImpl(AggressiveInlining)]
    private void BeginSearch(AlphaBeta current)
    {
        Search.Begin(current);
        Pll = default;
        Source = AngleSource.Search;
    }
}
