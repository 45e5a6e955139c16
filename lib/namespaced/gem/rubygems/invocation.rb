# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # What one `gem` command has said about origins, shared by the resolutions that it runs.
    class Invocation
      WORDS = "the command line"

      class << self
        attr_accessor :current

        # What to print in place of +error+ and its backtrace, or nil. +named+ is whether an argument was a URI name.
        def failure(error, named:)
          return error.message if error.is_a?(Error)

          namespaced = named || current&.namespaced?
          return error.message if namespaced && (error.is_a?(Gem::Exception) || error.is_a?(SystemCallError))

          Compatibility.explain(error) if namespaced
        end
      end

      # The gems named on the command line, as [plain name or URI name, requirement].
      attr_accessor :arguments

      # The paths of the packages named there.
      attr_accessor :named_files

      # The files named there whose gems have a namespace, as a Candidate for each path.
      attr_reader :files
      # Plain names that stand for a namespaced gem in this command, with its origin.
      attr_reader :origins

      # The requests of what this command has already installed.
      attr_reader :requests

      # Names that a namespace is expected to provide somewhere in this command.
      attr_reader :foreseen

      # The --cooldown option.
      attr_reader :cooldown
      # :planned once a PlannedInstall is ready, and :installing while RubyGems carries it out.
      attr_accessor :stage

      def initialize(cooldown = nil)
        @cooldown = cooldown
        @arguments = []
        @named_files = []
        @files = {}
        @origins = {}
        @requests = []
        @foreseen = []
        @stock_sets = []
      end

      def session
        Compatibility.explain_at_exit
        @session ||= Session.new(Adapter.new)
      end

      def sources
        @sources ||= begin
          http = HttpClient.new(session)
          SourceList.new(session, Catalog.new(http, session.cache), Downloader.new(http, session.adapter))
        end
      end

      def set(options = {}) = Candidates.new(sources, options.merge(cooldown:))

      def namespaced? = !@session.nil? || arguments.any? { |name, _| GemName.uri_like?(name) }

      # Whether a plain dependency on +name+ may mean a namespaced gem in this command.
      def concerns?(name) = origins.key?(name) || foreseen.include?(name)

      # Stock RubyGems resolved this Gem::RequestSet, all by plain name.
      def note_stock(request_set) = @stock_sets << request_set

      # Whether an argument of `gem install` is the gem +name+, whose package is at +path+.
      def names?(name, path) = arguments.any? do |argument, _|
                                 Dependency.parse(argument).name == name
                               end || names_file?(path)

      def names_file?(path) = named_files.any? { |file| File.identical?(file, path) }

      def resolved_by_stock? = @stock_sets.any?

      def note(requests)
        self.requests.concat(requests)
        foreseen.concat(requests.reject { |request| request.origin.default? }.map(&:name))
      end

      # Lets the plain name stand for the gem of that URI name, and returns its dependency.
      def bind(uri_name)
        dependency = Dependency.parse(uri_name)
        origin = session.trust.name(dependency.origin)
        earlier = origins[dependency.name] ||= origin
        return dependency if earlier == origin

        raise Conflict, "#{earlier.label(dependency.name)} and #{dependency.label} share a name. " \
                        "Give them one at a time."
      end

      # The user has named the package at +path+. True if its gem has a namespace.
      def add_file(path)
        spec = Gem::Package.new(path).spec
        return false if !spec.metadata&.key?(PushHost::KEY) || !Native.available? || PushHost.of(spec).default?

        files[path] ||= Candidate.new(LocalGem.new(spec, path:), PushHost.of(spec))
        foreseen << spec.name
        true
      rescue Gem::Package::Error, SystemCallError, Zlib::Error
        false # RubyGems reports it.
      end

      # Ties each name whose highest installed version came from a namespace to that namespace.
      def follow_installed
        @follow_installed ||= begin
          highest = InstalledGem.all.group_by(&:name).values.map { |gems| gems.max_by(&:version) }
          highest.select(&:recorded?).select { |gem| follow(gem) }
        end
      end

      def updating? = !@follow_installed.nil?

      # An installed gem's server was accepted when it was installed, unless a list now says otherwise.
      def origin_of(installed)
        return session.trust.name(installed.origin) unless Settings.current.allow?

        session.trust.ask(installed.origin, "The installed gem #{installed.full_name}")
      end

      # `gem update` takes each gem by itself, since what else is installed may be another project's choice.
      def declare_in(plan)
        return if updating?

        origins.each { |name, origin| plan.router.accept([name], origin) }
        arguments.each { |name, version| plan.declare(Dependency.parse(name, version), WORDS) }
        files.each_value { |file| plan.declare_file(file) }
        plan.resolution.standing.concat(requests, stock_requests)
      end

      private

      # Whether +gem+ came from a namespace.
      def follow(gem)
        if gem.record&.damaged?
          raise Error, "The origin record in #{gem.spec.loaded_from} is damaged. Install the gem again by its URI " \
                       "name, or run: gem uninstall #{gem.name} --version #{gem.version}"
        end
        origins[gem.name] ||= origin_of(gem) unless gem.origin.default?
      end

      def stock_requests
        @stock_sets.map(&:sorted_requests).flat_map { |all| all.map { |request| stock_request(request.name, all) } }
      end

      def stock_request(name, all)
        dependency = Dependency.unchecked(name, ">= 0", :runtime)
        parent = all.find { |other| other.spec.dependencies.any? { |it| it.name == name && it.runtime? } }
        requester = parent && !arguments.assoc(name) ? Candidate.new(parent, Origin::DEFAULT) : WORDS
        DependencyRequest.new(dependency, Origin::DEFAULT, requester, Origin::DEFAULT)
      end
    end
  end
end
