# frozen_string_literal: true

module Namespaced
  module Gem
    # The form that a public registry accepts: namespaced dependencies in metadata, and a dependency
    # on this gem, which shows in an index that the metadata must be read.
    module Packing
      # 0.1.0.pre on the public registry is another program.
      MARKER_REQUIREMENT = ">= 0.1.0"
      LIST_KEY = /\Anamespaced_(development_)?dependencies(_\d+)?\z/

      class << self
        def pack(spec, dependencies)
          named, plain = Dependency.merge(dependencies).partition(&:named?)
          refuse_two_origins(spec, named)
          spec.metadata = spec.metadata.reject { |key, _| LIST_KEY.match?(key) }.merge(metadata(named))
          spec.dependencies.replace((named.any?(&:runtime?) ? marked(plain) : plain).map(&:to_plain))
          SpecDependencies.remember(spec, named)
          spec
        end

        # The form in which an author writes them, without the dependency that +pack+ adds.
        def unpack(spec, dependencies)
          own = dependencies.reject { |it| it.name == NAME && it.requirements.include?(MARKER_REQUIREMENT) }
          spec.dependencies.replace(own.map { |dependency| dependency.to_plain(dependency.label) })
          spec
        end

        # Without the plugin, this message is the only way to say that dependencies are missing.
        def add_reminder(spec)
          SpecDependencies.drop_reminder(spec)
          name = PushHost.of(spec).label(spec.name).sub(/.*\?.*/, &:dump)
          reminder = "#{spec.name} needs namespaced gems, which were not installed. Run: gem install #{NAME} && " \
                         "gem namespaced enable && gem install #{name} (with Bundler, end with: bundle install)"
          spec.post_install_message = [spec.post_install_message, reminder].compact.join("\n\n")
        end

        private

        def metadata(named)
          by_key = SpecDependencies::KEYS.to_h { |type, key| [key, named.select { |it| it.type == type }] }
          by_key.flat_map { |key, dependencies| Native.write_metadata(key, dependencies) }.to_h
        end

        # The marker goes last, so that the order of a gemspec's lines does not change the package.
        def marked(plain)
          markers, others = plain.partition { |dependency| dependency.name == NAME && dependency.runtime? }
          own = markers.flat_map(&:requirements) - [MARKER_REQUIREMENT, ">= 0"]
          others << Dependency.parse(NAME, own.empty? ? MARKER_REQUIREMENT : own)
        end

        def refuse_two_origins(spec, named)
          same = named.uniq { |it| [it.name, it.origin] }.group_by(&:name).values.find { |list| list.size > 1 }
          raise Error, "#{spec.name} depends on both #{same.map(&:label).join(" and ")}. Keep one of them." if same
        end
      end
    end
  end
end
