package org.solarqc.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.solarqc.alerting.DiagnosisState;
import org.solarqc.alerting.StationMonitor;
import org.solarqc.model.InputException;
import org.solarqc.model.Reading;
import org.solarqc.model.json.ReadingJson;

/** Feeds one partition's records to its stations. */
final class ScreeningProcessor implements Processor<byte[], byte[], String, byte[]> {
    private final Fleet fleet;
    private final int partitions;
    private final BooleanSupplier connected;
    private final Meters meters;
    private @Nullable Task task;

    ScreeningProcessor(Fleet fleet, int partitions, BooleanSupplier connected, Meters meters) {
        this.fleet = fleet;
        this.partitions = partitions;
        this.connected = connected;
        this.meters = meters;
    }

    /** Streams calls this again after it has rolled a task back, and nothing in the heap may survive that. */
    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        task = new Task(context);
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, task::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Objects.requireNonNull(task)
                .process(Objects.requireNonNullElse(record.value(), new byte[0]), record.timestamp());
    }

    @Override
    public void close() {
        task = null;
    }

    /** A station that is in the heap. */
    private record Live(StationMonitor monitor, DiagnosisState diagnosis, StoredMemory memory) {
        void save() {
            memory.save(diagnosis);
        }
    }

    private final class Task {
        private final ProcessorContext<String, byte[]> context;
        private final Outlet outlet;
        private final SilenceWatch silence;
        private final Map<String, Live> live = new HashMap<>();
        private final Set<String> unsettled = new HashSet<>();

        Task(ProcessorContext<String, byte[]> context) {
            this.context = context;
            this.outlet = new Outlet(context, meters);
            var patience = new TreeMap<String, Duration>();
            fleet.members().forEach((id, member) -> {
                if (isOurs(id)) {
                    patience.put(id, member.alerts().silentAfter());
                }
            });
            this.silence = new SilenceWatch(patience, context.currentSystemTimeMs());
            // Late data may have been committed just before a crash, and its periods not yet revised.
            unsettled.addAll(patience.keySet());
        }

        void process(byte[] bytes, long ingestedAt) {
            silence.read(ingestedAt, context.currentSystemTimeMs());
            Reading reading;
            try {
                reading = ReadingJson.read(bytes);
            } catch (InputException e) {
                outlet.reject(null, String.valueOf(e.getMessage()), bytes);
                return;
            }
            Optional<String> objection = Admission.objection(reading, Instant.ofEpochMilli(ingestedAt), fleet);
            if (objection.isPresent()) {
                outlet.reject(
                        fleet.members().containsKey(reading.station()) ? reading.station() : null,
                        objection.get(),
                        bytes);
            } else if (isOurs(reading.station())) {
                screen(reading, bytes, ingestedAt);
            } else {
                outlet.handOver(reading.station(), ReadingJson.write(reading));
            }
        }

        private void screen(Reading reading, byte[] bytes, long ingestedAt) {
            Live station = station(reading.station());
            station.monitor().followClock(reading.time(), Instant.ofEpochMilli(ingestedAt));
            boolean news = station.monitor().isNews(reading.time());
            switch (station.monitor().engine().accept(reading)) {
                case PUBLISHED -> {
                    if (news) {
                        silence.heard(reading.station(), ingestedAt);
                    }
                    unsettled.add(reading.station());
                    station.save();
                }
                case DUPLICATE -> meters.duplicates.increment();
                case CONTRADICTS_HISTORY ->
                    outlet.reject(
                            reading.station(),
                            "a different reading for " + reading.time()
                                    + " was published, and is too far beyond the late horizon to be merged with this one",
                            bytes);
            }
        }

        void tick(long now) {
            for (String id : unsettled) {
                Live station = station(id);
                station.monitor().engine().settle();
                station.save();
            }
            unsettled.clear();
            for (String id : silence.look(now, connected.getAsBoolean())) {
                Live station = station(id);
                station.monitor().silent(silence.listeningSince());
                station.save();
            }
        }

        /** Other producers may use another partitioner, or no key, so the partition is checked and not trusted. */
        private boolean isOurs(String station) {
            return Utils.toPositive(Utils.murmur2(station.getBytes(UTF_8))) % partitions
                    == context.taskId().partition();
        }

        private Live station(String id) {
            return live.computeIfAbsent(id, unused -> {
                Fleet.Member member = Objects.requireNonNull(fleet.members().get(id));
                var memory = new StoredMemory(
                        member.station(),
                        context.getStateStore(QcTopology.READINGS_STORE),
                        context.getStateStore(QcTopology.NOTES_STORE));
                DiagnosisState diagnosis = memory.diagnosis();
                return new Live(
                        new StationMonitor(member.rules(), member.alerts(), fleet.horizon(), memory, diagnosis, outlet),
                        diagnosis,
                        memory);
            });
        }
    }
}
