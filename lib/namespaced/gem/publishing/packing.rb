# frozen_string_literal: true

module Namespaced
  module Gem
    # The form that a public registry accepts: namespaced dependencies in metadata, and a dependency
    # on this gem, which shows in an index that the metadata must be read.
    module Packing
      # 0.1.0.pre on the public registry is another program.
      MARKER_REQUIREMENT = ">= 0.1.0"
      LIST_KEY = /\Anamespaced_(development_)?dependencies(_\d+)?\z/
      REMINDER = /\n*^\S+ needs namespaced gems, which were not installed\. Run: gem install #{NAME} &&.*\z/

      class << self
        def pack(spec, needs)
          named, plain = SpecDependencies.merge(needs).partition(&:source)
          refuse_two_origins(spec, named)
          spec.metadata = spec.metadata.reject { |key, _| LIST_KEY.match?(key) }.merge(metadata(named))
          spec.dependencies.replace(SpecDependencies.dependencies(named.any?(&:runtime?) ? marked(plain) : plain))
          SpecDependencies.remember(spec, named)
          spec
        end

        # The form in which an author writes them, without the dependency that +pack+ adds.
        def unpack(spec, needs)
          own = needs.reject { |need| need.name == NAME && need.requirements.include?(MARKER_REQUIREMENT) }
          spec.dependencies.replace(own.map { |need| ::Gem::Dependency.new(need.label, need.requirements, need.type) })
          spec
        end

        # Without the plugin, this message is the only way to say that dependencies are missing.
        def add_reminder(spec)
          drop_reminder(spec)
          reminder = "#{spec.name} needs namespaced gems, which were not installed. Run: gem install #{NAME} && " \
                     "gem namespaced enable && gem install #{spec.name} (with Bundler, end with: bundle install)"
          spec.post_install_message = [spec.post_install_message, reminder].compact.join("\n\n")
        end

        def drop_reminder(spec)
          rest = spec.post_install_message&.to_s&.scrub&.sub(REMINDER, "")
          spec.post_install_message = (rest unless rest == "")
        end

        private

        def metadata(named)
          SpecDependencies::KEYS.flat_map do |type, key|
            listed = named.select { |need| need.type == type }
            Settings.current.write_metadata(key, listed.map { |need| [need.label, need.requirements.join(",")] })
          end.to_h
        end

        # The marker goes last, so that the order of a gemspec's lines does not change the package.
        def marked(plain)
          markers, others = plain.partition { |need| need.name == NAME && need.runtime? }
          own = markers.flat_map(&:requirements) - [MARKER_REQUIREMENT, ">= 0"]
          others << Dependency.build([NAME, nil, own.empty? ? [MARKER_REQUIREMENT] : own])
        end

        def refuse_two_origins(spec, named)
          gems = named.uniq { |need| [need.name, Native.source_identity(need.source)] }
          same = gems.group_by(&:name).values.find { |needs| needs.size > 1 }
          raise Error, "#{spec.name} depends on both #{same.map(&:label).join(" and ")}. Keep one of them." if same
        end
      end
    end
  end
end
