"""Making the design wave that the settings ask for."""

from dataclasses import replace

import numpy as np

from core.air_gap.deck.layout import Deck
from core.air_gap.deck.level import DeckLevel
from core.air_gap.design_wave.most_likely import most_likely_wave
from core.air_gap.design_wave.result import DesignWave, SingleWave, WaveHistories, WaveSpot
from core.air_gap.design_wave.settings import DesignWaveSettings
from core.air_gap.design_wave.trains import IncidentWave, WaveTrain, in_time
from core.air_gap.methods.sea_states import Climate
from core.air_gap.point import PointSettings, governing_states
from core.air_gap.result import AirGapMap
from core.air_gap.upwell import UpwellModel, Weather
from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.hydro.seas import outside_warnings, share_outside
from core.metocean.record.hindcast import SeaStates
from core.waves.dispersion import wave_number
from core.waves.limits import sea_state_warnings

_LEAST_REPEAT = (
    32  # Peak periods before the sum of components repeats. Half as many would blur the spectrum's peak.
)
_RARE = 5.0  # Standard deviations. One in some 300 sea states of three hours has such a peak.
_BREAKING = 0.142  # Miche's limit of height over length, in deep water.


def design_wave(
    model: UpwellModel,
    deck: Deck,
    level: DeckLevel,
    settings: DesignWaveSettings,
    climate: Climate | None = None,
    result: AirGapMap | None = None,
    progress: Progress = SILENT,
) -> DesignWave:
    """Make the wave. A regular one needs neither the `climate` nor the map, which is the `result`."""
    if climate is None or result is None:
        wave = _regular(model, deck, level, settings)
    else:
        wave = _most_likely(model, level, settings, climate, result, progress)
    return replace(wave, notices=(*wave.notices, *_remarks(wave, deck)))


def _most_likely(
    model: UpwellModel,
    level: DeckLevel,
    settings: DesignWaveSettings,
    climate: Climate,
    result: AirGapMap,
    progress: Progress,
) -> DesignWave:
    longest_years = float(np.nan_to_num(result.return_periods[-1]))
    chosen = PointSettings(settings.point, settings.return_period or longest_years or None)
    governing = governing_states(model, climate, result, chosen, progress)
    spot, point = _spot(result.deck, level, governing.index), np.array([governing.index])
    weather, notices = governing.method.exposure.weather[governing.states[:1]], list[Notice]()
    heel = 0j if weather.tilt is None else complex(weather.tilt[0])
    if settings.wave == "typed":
        weather, notices = _typed_sea(model, settings)

    upwell = settings.upwell or float(result.upwell[governing.row, spot.index])
    upright = model.without_inclination(
        np.array([upwell]), point, None if result.heel is None else result.heel[point]
    ).item()
    place = complex(spot.x, spot.y)
    wave_upwell = upright - (heel * place.conjugate()).real
    if wave_upwell <= 0:
        raise InputError(
            f"Inclination and heel alone give an upwell of {upwell:.2f} m at {spot.title}, which leaves "
            "nothing for a wave. Raise the upwell."
        )
    tilt = heel + ((upwell - upright) / place.conjugate() if place else 0)  # The point's side goes down.

    seas = {name: sea for name, sea in weather.seas.items() if sea.hs[0] > 0}
    table = SeaStates(*np.array([[sea.hs[0], sea.tp[0], sea.direction[0]] for sea in seas.values()]).T)
    longest = float(table.tp.max())
    repeat = longest * max(_LEAST_REPEAT, 4 * settings.peak_periods)
    incident, deviation = most_likely_wave(model, seas, point, wave_upwell, repeat)
    peaks = [
        replace(incident, trains=tuple(t for t in incident.trains if t.system == name))
        .upwell(model, point)
        .sum()
        for name in seas
    ]
    direction = table.direction[[np.argmax(np.real(peaks))]]
    years = float(result.return_periods[governing.row])
    return DesignWave(
        incident=incident,
        spot=spot,
        histories=_histories(model, incident, spot, settings, longest),
        highest=_highest(incident, spot, longest),
        heading=model.platform.wave_heading(direction).item(),
        direction=direction.item(),
        wave_upwell=wave_upwell,
        tilt=np.array([tilt.real, tilt.imag]),
        systems=tuple(seas),
        seas=table,
        deviation=deviation,
        return_period=None if settings.upwell or np.isnan(years) else years,
        notices=tuple(notices),
    )


def _typed_sea(model: UpwellModel, settings: DesignWaveSettings) -> tuple[Weather, list[Notice]]:
    sea = SeaStates(*np.array([[settings.hs], [settings.tp], [settings.direction]]))
    weather = Weather({"total": sea}, model.settings.state_hours, np.ones(1))
    outside = share_outside(model.exposed_to(weather).weights).item()
    return weather, [
        *sea_state_warnings(settings.hs, settings.tp, model.database.water_depth),
        *outside_warnings(outside, model.database),
    ]


def _regular(model: UpwellModel, deck: Deck, level: DeckLevel, settings: DesignWaveSettings) -> DesignWave:
    """Time the wave so that the upwell at the point peaks at 0. The platform has no inclination."""
    database, heading = model.database, settings.heading % 360
    shortest, longest = database.period[[-1, 0]]
    if not 0.999 * shortest <= settings.period <= 1.001 * longest:
        raise InputError(
            f"The transfer functions reach from {shortest:.3g} to {longest:.3g} s, so they say nothing of a "
            f"wave of {settings.period:g} s."
        )
    train = WaveTrain("total", heading, np.array([settings.height / 2 + 0j]))
    incident = IncidentWave(np.array([2 * np.pi / settings.period]), (train,), database.water_depth)
    upwell = incident.upwell(model, np.arange(len(deck.points)))[0]
    gaps = np.where(deck.counts, deck.raised - np.abs(upwell), np.nan)
    index = int(np.nan_to_num(gaps, nan=np.inf).argmin())
    spot = _spot(deck, level, index if settings.point is None else deck.points.index(settings.point))
    if np.isnan(peak := upwell[spot.index]):
        raise InputError(f"The transfer functions have no value at {spot.title}. Choose another.")
    timed = replace(train, amplitude=train.amplitude * np.exp(-1j * np.angle(peak)))
    incident = replace(incident, trains=(timed,))
    inclined = model.settings.mean_angle or model.settings.low_frequency_angle or model.settings.wind_heel
    return DesignWave(
        incident=incident,
        spot=spot,
        histories=_histories(model, incident, spot, settings, settings.period),
        highest=SingleWave(settings.height / 2, settings.height, settings.period),
        heading=heading,
        direction=model.platform.wave_direction(np.array(heading)).item(),
        wave_upwell=float(abs(peak)),
        tilt=np.zeros(2),
        notices=(note("A regular wave meets the platform without inclination or heel."),) if inclined else (),
    )


def _spot(deck: Deck, level: DeckLevel, index: int) -> WaveSpot:
    points = deck.points
    return WaveSpot(
        index=index,
        number=int(points.number[index]),
        title=deck.title_of(index),
        x=float(points.x[index]),
        y=float(points.y[index]),
        height=float(level.gap + deck.raised[index]),
        is_named=index in deck.named,
        is_covered=bool(index in deck.named or deck.covers(points[np.array([index])])[0]),
    )


def _histories(
    model: UpwellModel, wave: IncidentWave, spot: WaveSpot, settings: DesignWaveSettings, period: float
) -> WaveHistories:
    """The elevation is the upwell plus the deck's motion, so that the three agree between frequencies too."""
    steps = np.ceil(settings.peak_periods * period / settings.time_step)
    time = (settings.time_step * np.arange(-steps, steps + 1)).round(9)
    amplitudes = np.c_[
        wave.elevation(np.array([spot.x, 0]), np.array([spot.y, 0])),
        wave.upwell(model, np.array([spot.index])),
        wave.motions(model.database),
    ]
    incident, at_origin, upwell, heave, roll, pitch = in_time(wave.frequency, amplitudes, time).T
    motion = heave + spot.y * roll - spot.x * pitch
    return WaveHistories(
        time, incident, upwell + motion, motion, upwell, heave, np.degrees(roll), np.degrees(pitch), at_origin
    )


def _highest(wave: IncidentWave, spot: WaveSpot, period: float) -> SingleWave:
    """Measure on a fine grid of its own, so that the figures do not depend on the time step."""
    time = period * np.linspace(-4, 4, 4001)
    level: Floats = in_time(wave.frequency, wave.elevation(*np.array([[spot.x], [spot.y]])), time)[:, 0]
    top = int(np.where(np.abs(time) <= 2 * period, level, -np.inf).argmax())
    down = np.r_[0, np.flatnonzero((level[:-1] > 0) & (level[1:] <= 0)), len(time) - 1]
    start, end = down[down < top][-1], down[down >= top][0]
    crest = float(level[top])
    return SingleWave(crest, crest - float(level[start : end + 1].min()), float(time[end] - time[start]))


def _remarks(wave: DesignWave, deck: Deck) -> list[Notice]:
    spot, single, depth = wave.spot, wave.highest, wave.incident.water_depth
    text = (
        "The incident wave is linear. Only the elevation has the hull's disturbance and the map's asymmetry."
    )
    notices = [note(text)]
    if wave.deviation and (ratio := wave.wave_upwell / wave.deviation) > _RARE:
        notices.append(
            note(
                f"The wave's upwell is {ratio:.1f} standard deviations of this sea state, which hardly ever gives it. "
                "The sea state sets only the wave's shape. A higher one can be typed."
            )
        )
    if wave.tilt.any():
        text = f"Inclination and heel add {wave.steady_upwell:.2f} m at the point, which the histories leave out."
        notices.append(note(text))
    if not spot.is_covered:
        notices.append(
            warning(f"There is no deck above {spot.title}: it is outside the outline, or in a column.")
        )
    elif not deck.counts[spot.index] and not spot.is_named:
        notices.append(
            warning(f"The wave is for {spot.title}, so near a column that run-up is beyond linear theory.")
        )
    number = wave_number(2 * np.pi / single.period, depth)
    if single.height > (limit := float(_BREAKING * 2 * np.pi / number * np.tanh(number * depth))):
        notices.append(
            warning(
                f"A wave of {single.period:.1f} s breaks at a height of about {limit:.1f} m (Miche), and this "
                f"one is {single.height:.1f} m high. A basin or a CFD model will not reproduce it."
            )
        )
    return notices
