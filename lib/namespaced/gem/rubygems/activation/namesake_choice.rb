# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Outside a bundle, chooses among installed namesakes. RubyGems would take the highest version, whoever's it is.
    module NamesakeChoice
      @reaching = {}

      class << self
        # The specs of +specs+ that a bare name means: the plain gem's, if one is installed.
        def meant(name, specs)
          return specs unless open?(name)

          all = InstalledGem.named(name)
          origin = all.any? { |gem| gem.from?(Origin::DEFAULT) } ? Origin::DEFAULT : only_origin(all)
          specs.select { |spec| InstalledGem.new(spec).from?(origin) }
        end

        # Activates the namesake that `require path` means. False if none has that file.
        def activate_for_file(path)
          holders = open_gems.select { |gem| gem.usable? && gem.spec.contains_requirable_file?(path) }
          plain = holders.select { |gem| gem.from?(Origin::DEFAULT) }
          only_origin(holders) if plain.empty?
          chosen = (plain.any? ? plain : holders).max_by(&:version) or return false
          chosen.full_spec.activate
        end

        # A wrapper that names no source is the plain gem's.
        def activate_for_command(name, command, requirements)
          return unless open?(name)

          specs = Gem::Dependency.new(name, requirements).matching_specs(true)
          specs = specs.select { |spec| spec.executables.include?(command) }
          return if specs.empty? # RubyGems reports it.

          chosen = meant(name, specs).max_by(&:version)
          chosen ? chosen.activate : raise(Gem::MissingSpecError.new(name, Gem::Requirement.new(requirements)))
        end

        # Whether the installed +spec+ has a namesake or may need one, and no Activation is seeing to that.
        def needs_care?(spec)
          return false if Activation.running? || Gem.loaded_specs.key?(spec.name)
          return false if Gem::Specification.stubs_for(spec.name).none? { _1.loaded_from == spec.loaded_from }

          (@reaching[spec.full_name] ||= reachable([spec.name], [spec])).intersect?(names) && Native.available?
        end

        private

        def names = @names ||= Namesakes.names
        def open_gems = names.select { |name| open?(name) }.flat_map { |name| InstalledGem.named(name) }

        # Whether +name+ has namesakes, and this program has not loaded one yet.
        def open?(name) = names.include?(name) && !Gem.loaded_specs.key?(name) && Native.available?

        # +found+, and the names that any version of what +specs+ need may need.
        def reachable(found, specs)
          more = specs.flat_map { |spec| spec.runtime_dependencies.map(&:name) }.uniq - found
          needed = more.flat_map { |name| Gem.loaded_specs[name] || Gem::Specification.find_all_by_name(name) }
          more.empty? ? found : reachable(found + more, needed)
        end

        def only_origin(gems)
          common = gems.map(&:origin).find { |origin| gems.all? { |gem| gem.from?(origin) } }
          return common if common || gems.empty?

          lines = gems.map { |gem| "  gem #{gem.label.dump}" }.uniq
          raise Gem::LoadError, ["Different gems are called #{gems.first.name}. Choose one first:", *lines].join("\n")
        end
      end
    end
  end
end
