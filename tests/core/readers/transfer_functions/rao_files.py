"""The made-up body of tests.samples, written in each program's layout and conventions."""

import numpy as np

from tests import samples

PERIODS, HEADINGS = [40.0, 15.0, 8.0], [0, 30, 90, 180]
POINTS = [(-30.0, 20.0), (10.0, -20.0)]
CASES = [(period, heading) for period in PERIODS for heading in HEADINGS]


def motions_at(period, heading, x=0.0, y=0.0, z=0.0):
    surge, sway, heave, roll, pitch, yaw = samples.motions(period, heading)
    return np.array(
        [
            surge + z * pitch - y * yaw,
            sway + x * yaw - z * roll,
            heave + y * roll - x * pitch,
            roll,
            pitch,
            yaw,
        ]
    )


def wave_at(period, heading, x, y):
    k, beta = (2 * np.pi / period) ** 2 / 9.80665, np.radians(heading)
    return np.exp(-1j * k * (x * np.cos(beta) + y * np.sin(beta)))


def phase(value):
    return np.angle(value, deg=True)


def wamit_out(foot=1.0):
    """A second body, at (5, −3, −2) and turned 90°, is ours."""
    text = f" WAMIT Version 7\n Gravity: {9.80665 / foot:.4f}   Length scale: {10 / foot:.5f}\n Water depth: infinite\n"
    text += " XBODY = 0.0 YBODY = 0.0 ZBODY = 0.0 PHIBODY = 0.0\n"
    text += f" XBODY = {5 / foot:.5f} YBODY = {-3 / foot:.5f} ZBODY = {-2 / foot:.5f} PHIBODY = 90.0\n"
    for period in PERIODS:
        text += f" ******\n Wave period (sec) = {period:.6E}   Wavenumber (kL) = 1.0\n -------\n"
        text += "\n    RESPONSE AMPLITUDE OPERATORS\n"
        for heading in HEADINGS:
            x, y, z, roll, pitch, yaw = motions_at(period, heading, 5, -3, -2)
            modes = [*[1] * 6, y, -x, z, 10 * pitch, -10 * roll, 10 * yaw]
            text += f"\n  Wave Heading (deg) : {heading}\n\n     I    Mod[RAO(I)]    Pha[RAO(I)]\n\n"
            text += "".join(f"{i:6}{abs(v):15.5E}{phase(v):15.3f}\n" for i, v in enumerate(modes, 1))
        text += "\n HYDRODYNAMIC PRESSURE IN FLUID DOMAIN\n"
        for heading in HEADINGS:
            text += f"\n  Wave Heading (deg) : {heading}\n\n  x  y  z  Mod[Pf(x,y,z)]  Pha[Pf(x,y,z)]\n\n"
            for x, y in POINTS:
                value = samples.elevation(period, heading, x, y)
                text += f"{x / foot:14.5E}{y / foot:14.5E}{0:12.2E}{abs(value):15.5E}{phase(value):15.3f}\n"
    return text


def wadam():
    def card(name, *fields):
        numbers = [f"{value:16.8E}" for value in (len(fields) + 1, *fields)]
        rows = ("".join(numbers[i : i + 4]) for i in range(0, len(numbers), 4))
        return f"{name:8}" + "\n        ".join(rows) + "\n"

    text = card("IDENT", 1, 0, 0) + card("WGLOBDEF", 9.81, 1025, 0, 0)
    text += "".join(card("WFKPOINT", i, x, y, 0) for i, (x, y) in enumerate(POINTS, 1))
    for result, (period, heading) in enumerate(CASES, 1):
        text += card("WDRESREF", result, 1, 2, 1, 1, np.radians(heading), 2, 1, 2 * np.pi / period)
        text += card("W1MOTION", 1, result, 1, *motions_at(period, heading).astype(complex).view(float))
        for i, point in enumerate(POINTS, 1):
            pressure = 1025 * 9.81 * samples.elevation(period, heading, *point)
            text += card("WFLUIDKN", result, i, 1, pressure.real, pressure.imag, 0, 0)
    return text + card("IEND", 0, 0, 0)


def aqwa():
    """With the centre of gravity at (12, −4, 6)."""
    text = " JOB AQWA  LINE\n  ACCELERATION  DUE  TO GRAVITY . . . =  9.807\n * * F O R   S T R U C T U R E   1 * *\n"
    text += "   THE CENTRE OF GRAVITY  AT (  1.2000E+01,  -4.0000E+00,   6.0000E+00)\n"
    for prefix, factor in (("", 1), ("VEL ", 2)):
        text += f"    {prefix}R.A.O.S-VARIATION WITH WAVE PERIOD/FREQUENCY\n (SECS) AMP PHASE\n ------\n"
        for heading in HEADINGS:
            text += "\n"
            for period in PERIODS:
                values = factor * motions_at(period, heading, 12, -4, 6) / wave_at(period, heading, 12, -4)
                values[3:] *= 180 / np.pi
                text += f"{period:8.2f}{2 * np.pi / period:8.3f}"
                text += f"{heading:10.2f}" if period == PERIODS[0] else " " * 10
                text += "".join(f"{abs(v):12.6f}{-phase(v):9.3f}" for v in values) + "\n"
        text += "1\n * * F O R   S T R U C T U R E   1 * *\n"
    return text


def orcaflex(headings=HEADINGS, symmetry="None"):
    """Lags on the up-crossing at (20, 0), of the point (8, 0, 3), with sway and yaw positive to starboard."""
    text = f"""# Program: OrcaFlex 11
General:
  UnitsSystem: SI
VesselTypes:
  - Name: Rig
    RAOResponseUnits: degrees
    RAOWaveUnit: amplitude
    WavesReferredToBy: period (s)
    RAOPhaseConvention: lags
    RAOPhaseUnitsConvention: degrees
    RAOPhaseRelativeToConvention: zero up-crossing
    SurgePositive: forward
    SwayPositive: starboard
    HeavePositive: up
    RollPositiveStarboard: down
    PitchPositiveBow: down
    YawPositiveBow: starboard
    Symmetry: {symmetry}
    Draughts:
      - Name: Survival
        DisplacementRAOs:
          RAOOrigin: [8, 0, 3]
          PhaseOrigin: [20, 0, ~]
          RAOs:
"""
    modes = ("Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw")
    title = ", ".join(["RAOPeriodOrFrequency", *(f"RAO{m}Amp, RAO{m}Phase" for m in modes)])
    for heading in headings:
        text += f"            - RAODirection: {heading}\n              {title}:\n"
        for period in PERIODS:
            values = motions_at(period, heading, 8, 0, 3) / wave_at(period, heading, 20, 0)
            values *= [1, -1, 1, 180 / np.pi, 180 / np.pi, -180 / np.pi]
            # The crest comes a quarter of a period after the up-crossing.
            cells = [period, *(float(n) for v in values for n in (abs(v), 90 - phase(v)))]
            text += f"                - {cells}\n"
        text += f"                - [Infinity{', 0' * 12}]\n"
    return text


def table(odd=False):
    """If `odd`: frequencies in Hz, headings as coming from, lags, and rotations in degrees."""
    text = "period,heading,mode,point,x,y,amplitude,phase\n"
    if odd:
        text = "Frequency [Hz],Heading (from),Mode,Point,X,Y,Amplitude [m/m or deg/m],Phase lag\n"
    for period, heading in CASES:
        motions = motions_at(period, heading) * np.repeat([1, 180 / np.pi if odd else 1], 3)
        rows = [
            (f"{m},,,", v)
            for m, v in zip(["surge", "sway", "heave", "roll", "pitch", "yaw"], motions, strict=True)
        ]
        for i, (x, y) in enumerate(POINTS, 1):
            rows.append((f"elevation,{i},{x},{y}", samples.elevation(period, heading, x, y)))
        wave = f"{1 / period},{heading + 180}" if odd else f"{period},{heading}"
        text += "".join(
            f"{wave},{what},{abs(v):.7g},{phase(v.conjugate() if odd else v):.4f}\n" for what, v in rows
        )
    return text


def sea_state_raos(headings=HEADINGS, points=POINTS):
    """To follow `orcaflex`: lags on the incident wave at each point, with one more point under water."""
    names = ("Direction", "PeriodOrFrequency", "X", "Y", "Z", "PotentialAmp", "PotentialPhase")
    text = f"        SeaStateRAOs:\n          {', '.join(f'SeaStateRAO{name}' for name in names)}:\n"
    for period in PERIODS:
        for heading in headings:
            for x, y, z in [*((*point, 0) for point in points), (0, 0, -5)]:
                value = samples.elevation(period, heading, x, y) / wave_at(period, heading, x, y)
                text += f"            - [{heading}, {period}, {x}, {y}, {z}, {abs(value)}, {-phase(value)}]\n"
    return text


def hydrostar(mode, hams=False):
    """Of the point (8, 0, 3), on the crest at (20, 5). HAMS doubles the mode's number, and writes radians."""
    text = f"""# Project :
#     Waterdepth           :  Inf.
#     Ref.pt incident wave : (     20.0000   5.0000)
#            Forward speed :   0.0000  m/s
# Reference point of body 1: (    8.000    0.000    3.000)
#   AMP/PHASE
#RAOTYPE    :  MOTION
#COMPONENT  :  {str(mode + 1) * (1 + hams)}
#UNIT       :  {"m/m" if mode < 3 else "deg/m"}
#NBHEADING   {len(HEADINGS)}
#HEADING   {"   ".join(map(str, HEADINGS))}
#---w(r/s)------------
"""
    text += hams * f" -1.0000{'  NaN' * 2 * len(HEADINGS)}\n"
    for period in PERIODS:
        values = np.array(
            [motions_at(period, h, 8, 0, 3)[mode] / wave_at(period, h, 20, 5) for h in HEADINGS]
        )
        size = np.abs(values) * (1 if mode < 3 or hams else 180 / np.pi)
        text += " ".join(f"{number:.9f}" for number in (2 * np.pi / period, *size, *phase(values))) + "\n"
    return text + "#------\n#ENDFILE\n"
